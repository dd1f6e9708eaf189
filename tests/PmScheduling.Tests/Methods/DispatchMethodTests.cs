using static PmScheduling.Tests.MethodRuns;

namespace PmScheduling.Tests;

/// <summary>The methods of Delgado et al. (2018) and Díaz et al. (2019). On a press, work from a to b loses (b² − a²) / 500.</summary>
public class DispatchMethodTests
{
    private static Problem Plant => Repository.Published("plastics-plant");

    private static Problem LongJobLast => Presses(2).AddJob("A", 60, job => job.ReleasedAt(30)).AddJob("B", 20).AddJob("C", 50).Build();

    [Fact]
    public void Hc_gives_the_printed_makespan() => Assert.Equal(1222.25, Plant.By(SolveMethod.Hc).Value, 2);

    [Fact]
    public void Rj_lpt_places_the_papers_first_seven_jobs_as_printed()
    {
        string[] printed = ["PM 17", "3", "5", "1", "11", "9", "18"];
        ProblemBuilder builder = Plant.Machines.Aggregate(new ProblemBuilder(), (each, machine) => each.AddMachine(machine));
        builder = Plant.Jobs.IntersectBy(printed.SelectMany(row => row.Split(' ')), job => job.Id).Aggregate(builder, (each, job) => each.AddJob(job));

        Assert.Equal(printed, builder.Build().By(SolveMethod.RjLpt).Rows());
    }

    [Fact]
    public void Hcsa_improves_on_hc_and_repeats_for_a_seed()
    {
        Solution solution = Plant.By(SolveMethod.Hcsa);

        Assert.InRange(solution.Value, 1219.80, 1222.25);
        Assert.Equal(solution.Rows(), Plant.By(SolveMethod.Hcsa).Rows());
        Assert.NotEqual(solution.Rows(), Plant.By(SolveMethod.Hcsa, new SolveOptions { Seed = 2 }).Rows());
        Assert.Equal(Plant.By(SolveMethod.Hc).Rows(), Plant.By(new HcsaMethod { Iterations = 0 }).Rows());
    }

    // C and B start at 0, and end at 55 and 20.8. A follows B, and ends at 30 + 60 + 12.
    [Fact]
    public void Rj_lpt_starts_the_released_jobs_without_looking_ahead()
    {
        Solution solution = LongJobLast.By(SolveMethod.RjLpt);

        Assert.Equal(["C", "B A"], solution.Rows());
        Assert.Equal(102, solution.Value, 9);
    }

    // A, B and C are released at 0, and D at 10. One round places the first three; one job at a time lets D follow A.
    [Theory]
    [InlineData(false, "A B C D")]
    [InlineData(true, "A D B C")]
    public void Rj_lpt_lets_a_later_release_go_ahead_only_with_one_job_per_machine(bool oneJobPerMachine, string row)
    {
        Problem problem = Presses(1).AddJob("A", 12).AddJob("B", 4).AddJob("C", 2).AddJob("D", 9, job => job.ReleasedAt(10)).Build();

        Assert.Equal([row], problem.By(new RjLptMethod { OneJobPerMachine = oneJobPerMachine }).Rows());
    }

    [Theory]
    [InlineData(false, 1874.12)]
    [InlineData(true, 1366.68)]
    public void The_two_readings_of_rj_lpt_differ_on_the_plastics_plant(bool oneJobPerMachine, double value) =>
        Assert.Equal(value, Plant.By(new RjLptMethod { OneJobPerMachine = oneJobPerMachine }).Value, 2);

    // B ends at 50 + 5. The PM before A fills the wait for its release, so A ends at 100 + 60 + 7.2, and not 5 later.
    [Fact]
    public void A_pm_is_done_while_the_machine_waits_for_a_release()
    {
        Problem problem = Presses(1).AddJob("A", 60, job => job.ReleasedAt(100)).AddJob("B", 50).Build();

        Assert.All([SolveMethod.Hc, SolveMethod.TwoPhase, SolveMethod.RjLpt], method =>
        {
            Solution solution = problem.By(method);
            Assert.Equal(["B PM A"], solution.Rows());
            Assert.Equal(167.2, solution.Value, 9);
        });
    }

    // A's weight is (60 / 35) / 30 = 0.057. Below that only B goes ahead of it, because C would end after 30.
    [Theory]
    [InlineData(0.05, "B C", "A")]
    [InlineData(0.06, "C", "B A")]
    public void Omega_lets_a_job_go_ahead_that_does_not_fit_before_the_release(double omega, string first, string second) =>
        Assert.Equal([first, second], LongJobLast.By(new HcMethod { Omega = omega }).Rows());

    // B ends at 20.8, before A's release. A ends sooner on the new press, at 97.2, and C follows B.
    // TTM(1) = 36.6 gives p′ = 80.28, 22.25 and 64.08, so Ĉmin = 86.33, and 1.2 · Ĉmin ends the method.
    [Fact]
    public void Two_phase_keeps_a_first_plan_that_is_near_its_estimate()
    {
        Solution solution = LongJobLast.By(new TwoPhaseMethod { Rho = 1.2 });

        Assert.Equal(["B C", "A"], solution.Rows());
        Assert.Equal(97.2, solution.Value, 9);
    }

    // The first phase loads 70 and 50, and ends at 79.8. TTM(3) = 29.67 gives Ĉmin = 86.81, and 79.8 / Ĉmin = 0.9192.
    // Refilling below 79.8 loads 60 and 60, which ends at 67.2. Refilling below that leaves a job over.
    [Theory]
    [InlineData(0.920, 79.8, "J1 J3 J5", "J2 J4")]
    [InlineData(0.919, 67.2, "J1 J2", "J3 J4 J5")]
    public void Two_phase_refills_the_machines_when_the_first_plan_is_above_rho_times_its_estimate(double rho, double value, string first, string second)
    {
        Solution solution = Presses(2).AddJobs(30, 30, 20, 20, 20).Build().By(new TwoPhaseMethod { Rho = rho });

        Assert.Equal([first, second], solution.Rows());
        Assert.Equal(value, solution.Value, 9);
    }
}
