using System.Globalization;

namespace PmScheduling.Tests;

/// <summary>The values printed in Abdelrahim (2017).</summary>
public class ThesisValueTests
{
    [Fact]
    public void The_four_job_example_gives_its_joint_and_its_separate_plan()
    {
        Problem problem = Repository.Published("completion-4-jobs");
        static string Durations(Solution solution) =>
            string.Join(' ', solution.Plan.Machines[0].Steps.Select(step => step.Job?.Duration.ToString(CultureInfo.InvariantCulture) ?? "PM"));

        Solution joint = problem.By(SolveMethod.SptRule);
        Solution separate = problem.By(SolveMethod.Separate);

        Assert.Equal((361.56, "PM 25 27 PM 33 PM 41"), (Math.Round(joint.Value, 2), Durations(joint)));
        Assert.Equal((365.28, "25 PM 27 33 PM 41"), (Math.Round(separate.Value, 2), Durations(separate)));
    }

    // Table 4.1. Trial 2's separate value is misprinted as 5398.3, and procedure 4.6 misses the best plan on 9 and 16.
    [Theory]
    [InlineData(1, 4881.9, 4950.7)]
    [InlineData(2, 5255.7, 5333.85)]
    [InlineData(3, 5272.6, 5337.0)]
    [InlineData(4, 5740.0, 5892.2)]
    [InlineData(5, 4680.6, 4858.4)]
    [InlineData(6, 5112.6, 5292.1)]
    [InlineData(7, 4935.1, 5040.2)]
    [InlineData(8, 5405.6, 5650.4)]
    [InlineData(9, 4421.7, 4451.2, 4424.18)]
    [InlineData(10, 4634.4, 4646.5)]
    [InlineData(11, 4617.2, 4644.9)]
    [InlineData(12, 4905.9, 4931.7)]
    [InlineData(13, 4285.8, 4365.1)]
    [InlineData(14, 4541.7, 4583.3)]
    [InlineData(15, 4386.3, 4428.9)]
    [InlineData(16, 4689.2, 4788.1, 4695.96)]
    public void A_trial_gives_its_row_of_the_table(int trial, double integrated, double separate, double? byRule = null)
    {
        Problem problem = Repository.Published($"completion-16-jobs-trial-{trial:00}");

        Assert.Equal(integrated, problem.By(SolveMethod.SptBest).Value, 0.051);
        Assert.Equal(byRule ?? integrated, problem.By(SolveMethod.SptRule).Value, 0.051);
        Assert.Equal(separate, problem.By(SolveMethod.Separate).Value, 0.051);
    }

    [Theory]
    [InlineData("single-10-jobs", "h1", 405.18, 2)]
    [InlineData("single-10-jobs", "h2", 405.017, 3)]
    [InlineData("single-10-jobs", "separate", 416.87, 2)]
    [InlineData("parallel-6-jobs", "first-fit", 139.692, 3)]
    [InlineData("parallel-6-jobs", "branch-and-bound", 139.692, 3)]
    [InlineData("spt-counterexample", "spt-best", 444.25, 2)]
    public void A_method_gives_its_value(string name, string method, double value, int digits) =>
        Assert.Equal(value, Repository.Published(name).By(SolveMethod.Parse(method)).Value, digits);

    [Fact]
    public void First_fit_gives_table_5_11_and_then_improves_it()
    {
        Problem problem = Repository.Published("parallel-44-jobs");

        Solution fitted = problem.By(new FirstFitMethod { Exchanges = false });

        Assert.Equal([528, 509, 499, 484], fitted.Plan.Machines.Select(machine => machine.Steps.Sum(step => step.Job?.Duration ?? 0)));
        Assert.Equal(636.07, fitted.Value, 2);
        Assert.InRange(problem.By(SolveMethod.FirstFit).Value, 0, 626.75);
    }

    [Fact]
    public void Branch_and_bound_proves_its_plan_from_the_printed_root()
    {
        Problem problem = Repository.Published("parallel-6-jobs");

        var root = PreemptiveOptimum.Of(problem);

        Assert.Equal(138.64, root.Makespan, 2);
        Assert.Equal([(122.41, 2), (108.59, 2)], root.Machines.Select(share => (Math.Round(share.Load, 2), share.PmCount)));
        Assert.Equal(SolutionStatus.Optimal, problem.By(SolveMethod.BranchAndBound).Status);
    }

    [Fact]
    public void Branch_and_bound_proves_every_small_case_that_it_covers()
    {
        var covered = (
            from line in File.ReadLines(Repository.Case("small/expected.csv")).Skip(1)
            let cells = line.Split(',')
            let problem = ProblemFile.Read(Repository.Case($"small/{cells[0]}"))
            where problem.Objective == Objective.Makespan && problem.Jobs.All(job => job.Release == 0 && job.AllowedMachines is null)
            select (Problem: problem, Optimum: double.Parse(cells[1], CultureInfo.InvariantCulture))).ToArray();

        Assert.NotEmpty(covered);
        Assert.All(covered, each =>
        {
            Solution solution = each.Problem.By(SolveMethod.BranchAndBound);
            Assert.Equal(each.Optimum, solution.Value, 1e-5);
            Assert.Equal(SolutionStatus.Optimal, solution.Status);
        });
    }
}
