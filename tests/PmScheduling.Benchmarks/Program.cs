using System.CommandLine;
using PmScheduling;
using PmScheduling.Benchmarks;

var root = new RootCommand("Measures the quality and the speed of PmScheduling, and prints Markdown tables.")
{
    CasesBenchmark.Create(),
    PeersBenchmark.Create(),
    GeneratedBenchmark.Create(),
    ProgressBenchmark.Create(),
    LifeBenchmark.Create(),
    ReplanBenchmark.Create(),
    ClassicBenchmark.Create(),
    ScalingBenchmark.Create(),
    KernelsBenchmark.Create(),
    RiskBenchmark.Create(),
    WorkforceBenchmark.Create(),
    IsolatedSolve.Create(),
};

try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (InvalidInputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
