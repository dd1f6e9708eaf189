using System.CommandLine;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using static BenchmarkDotNet.Jobs.JobExtensions;
using Schedule = BenchmarkDotNet.Jobs.Job;

namespace PmScheduling.Benchmarks;

/// <summary>Times the <see cref="Kernels"/> with BenchmarkDotNet.</summary>
internal static class KernelsBenchmark
{
    public static Command Create()
    {
        var filter = new Option<string>("--filter") { Description = "The kernels to run, such as *Wear*.", DefaultValueFactory = _ => "*" };
        var length = new Option<string>("--length") { Description = "How long to measure.", DefaultValueFactory = _ => "short" }.AcceptOnlyFromAmong("dry", "short", "full");
        var command = new Command("kernels", "Time the inner routines with BenchmarkDotNet.") { filter, length };
        command.SetAction(parsed =>
        {
            Schedule schedule = parsed.GetValue(length) switch
            {
                "dry" => Schedule.Dry,
                "short" => Schedule.ShortRun,
                _ => Schedule.Default,
            };

            // In this process, since a generated project would build the whole solution again.
            IConfig config = ManualConfig.CreateEmpty()
                .AddJob(schedule.WithToolchain(InProcessEmitToolchain.Instance))
                .AddDiagnoser(MemoryDiagnoser.Default)
                .AddColumnProvider(DefaultColumnProviders.Instance)
                .AddLogger(NullLogger.Instance)
                .WithOptions(ConfigOptions.DisableLogFile)
                .WithArtifactsPath(Path.Join("artifacts", "kernels"));
            var summary = BenchmarkRunner.Run<Kernels>(config, ["--filter", parsed.GetRequiredValue(filter)]);
            MarkdownExporter.GitHub.ExportToLog(summary, ConsoleLogger.Unicode);
            return summary.Reports.Length > 0 && summary.Reports.All(report => report.Success) ? 0 : 1;
        });
        return command;
    }
}
