using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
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
            IConfig config = DefaultConfig.Instance.AddJob(schedule.WithToolchain(InProcessEmitToolchain.Instance)).AddDiagnoser(MemoryDiagnoser.Default);
            var summary = BenchmarkRunner.Run<Kernels>(config, ["--filter", parsed.GetRequiredValue(filter)]);
            return summary.Reports.Length > 0 && summary.Reports.All(report => report.Success) ? 0 : 1;
        });
        return command;
    }
}
