using PmScheduling.Fitting;
using PmScheduling.Workforce;

namespace PmScheduling.Tests;

/// <summary>One of every input and result, made once. The shop is the template's, which has every feature.</summary>
internal static class ServiceSamples
{
    /// <summary>Each job fits the only open window, so the problem is read. Only the search finds that both do not.</summary>
    public const string Unplannable = """
        {"start": "2027-03-01T00:00", "calendars": [{"id": "c", "weekly": [], "open": [{"from": 0, "to": 8}]}],
         "machines": [{"id": "m", "calendar": "c"}], "jobs": [{"id": "a", "duration": 5}, {"id": "b", "duration": 5}]}
        """;

    public static Problem Shop { get; } = ReadTemplate();

    public static Solution Solution { get; } = Scheduler.Solve(Shop, Samples.FirstPlan);

    public static Replan Replan { get; } = Replanner.Run(
        Shop.ToBuilder().AddJob("rush", 3).Build(), Solution.Plan.ToOutline(), new ReplanOptions { Solving = Samples.FirstPlan });

    public static RiskReport Risk { get; } = Simulator.Run(Solution.Plan, new SimulationOptions { Runs = 100, Deadline = 100 });

    public static MethodComparison Comparison { get; } = MethodComparison.Run(Samples.EveryField, new ComparisonOptions { TimeLimit = TimeSpan.Zero });

    public static CrewStudy Crews { get; } = CrewStudy.Run(Shop, new CrewStudyOptions { Sizes = [1, 2], Wage = 30, Runs = 100, TimeLimit = TimeSpan.Zero });

    public static Tradeoff Front { get; } = Tradeoff.Run(Shop, new TradeoffOptions { MaxPoints = 2, TimeLimit = TimeSpan.FromSeconds(0.2) });

    public static string LogPath => Repository.File("docs/examples/tutorial/maintenance-log.csv");

    public static FailureData Log { get; } = FailureTables.Read(LogPath).Value;

    public static FitReport Fit { get; } = Fitter.Fit(Log, new FitOptions { Pool = true, ImperfectPm = true });

    public static WorkforceSolution Staffing { get; } = WorkforcePlanner.Evaluate(Departments.EveryField, StaffingFile.Read(Departments.EveryFieldStaffingPath));

    private static Problem ReadTemplate()
    {
        using var scratch = new Scratch();
        ProblemTemplate.Write(scratch.PathOf("shop.xlsx"));
        return ProblemTables.ReadWorkbook(scratch.PathOf("shop.xlsx")).Value;
    }
}
