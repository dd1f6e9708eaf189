using System.Net;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PmScheduling.Tests;

/// <summary>Every C# block in the manual is a whole program, which must compile and run as it would in a new app.</summary>
public class DocProgramTests
{
    private static readonly SyntaxTree ImplicitUsings = CSharpSyntaxTree.ParseText(string.Concat(
        ((string[])["", ".Collections.Generic", ".IO", ".Linq", ".Threading", ".Threading.Tasks"]).Select(name => $"global using System{name};")));

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => path.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal)
                || Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(WebApplication).Assembly.Location))
            .Concat([typeof(Problem).Assembly.Location, typeof(ProblemFile).Assembly.Location])
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static IEnumerable<object[]> Blocks =>
        from page in Manual.Pages from number in Enumerable.Range(1, Manual.Programs(page).Length) select new object[] { page, number };

    [Theory]
    [MemberData(nameof(Blocks))]
    public async Task The_program_compiles_and_runs(string page, int number)
    {
        string name = $"DocProgram{Guid.NewGuid():N}";
        string code = Manual.Programs(page)[number - 1];
        var compilation = CSharpCompilation.Create(
            name,
            [CSharpSyntaxTree.ParseText(code), ImplicitUsings],
            References,
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

        // Beside the tests, the program finds the library and all that it depends on.
        string program = Path.Join(AppContext.BaseDirectory, $"{name}.dll");
        string runtime = Path.ChangeExtension(typeof(DocProgramTests).Assembly.Location, ".runtimeconfig.json");
        using Scratch scratch = WithExamples();
        try
        {
            var emitted = compilation.Emit(program);
            Assert.True(emitted.Success, string.Join(Environment.NewLine, emitted.Diagnostics));

            string[] command = ["exec", "--runtimeconfig", runtime, program];
            if (code.Contains(nameof(WebApplication), StringComparison.Ordinal))
            {
                await AssertServesPlans(new RunningService(command));
                return;
            }

            ToolRun run = await DotnetRun.Of(scratch.Folder, command);

            Assert.True(run.Status == 0, run.Error);
        }
        finally
        {
            File.Delete(program);
        }
    }

    private static async Task AssertServesPlans(RunningService service)
    {
        async Task<HttpStatusCode> Post(string json)
        {
            using HttpResponseMessage answer = await service.Client.PostAsync("plans?objective=total-tardiness", new StringContent(json, Encoding.UTF8, "application/json"));
            return answer.StatusCode;
        }

        try
        {
            await service.InitializeAsync();
            Assert.Equal(HttpStatusCode.OK, await Post(await File.ReadAllTextAsync(Samples.EveryFieldPath)));
            Assert.Equal(HttpStatusCode.BadRequest, await Post("{}"));
            Assert.Equal(HttpStatusCode.BadRequest, await Post(ServiceSamples.Unplannable));
        }
        finally
        {
            await service.DisposeAsync();
        }
    }

    private static Scratch WithExamples()
    {
        var scratch = new Scratch();
        string service = Repository.File("docs/examples/PlanningService");
        string[] examples = Directory.GetFiles(Repository.File("docs/examples"), "*", SearchOption.AllDirectories);
        foreach (string example in examples.Where(path => !path.StartsWith(service, StringComparison.Ordinal)))
        {
            var copy = new FileInfo(scratch.PathOf(Path.GetRelativePath(Repository.Root, example)));
            copy.Directory!.Create();
            File.Copy(example, copy.FullName);
        }

        return scratch;
    }
}
