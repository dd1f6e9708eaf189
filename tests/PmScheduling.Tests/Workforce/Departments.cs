using PmScheduling.Workforce;

namespace PmScheduling.Tests;

/// <summary>The departments that the workforce tests share.</summary>
internal static class Departments
{
    public static string ExamplePath => Repository.File("docs/examples/workforce.json");

    public static string SmallPath => Repository.File("docs/examples/workforce-small.json");

    public static string EveryFieldPath => Repository.Case("format-1/workforce.json");

    public static string EveryFieldStaffingPath => Repository.Case("format-1/staffing.json");

    public static WorkforceProblem Example => WorkforceFile.Read(ExamplePath);

    public static WorkforceProblem Small => WorkforceFile.Read(SmallPath);

    public static WorkforceProblem EveryField => WorkforceFile.Read(EveryFieldPath);

    public static WorkforceProblem WithBudget(this WorkforceProblem problem, double budget) =>
        problem.ToBuilder().Within(problem.Limits with { Budget = budget }).Build();

    /// <summary>A file's text with one part, which it must hold, replaced throughout.</summary>
    public static string Edited(string path, string part, string replacement)
    {
        string text = File.ReadAllText(path);
        Assert.Contains(part, text, StringComparison.Ordinal);
        return text.Replace(part, replacement, StringComparison.Ordinal);
    }
}
