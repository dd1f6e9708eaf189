using System.Globalization;

namespace PmScheduling.Files;

/// <summary>Names, numbers and dates as the report shows them.</summary>
internal sealed class Wording(Problem problem, double horizon)
{
    // This bounds the size of the page.
    private const int LongestName = 200;

    private const double HalfAYear = 182 * 24;

    /// <summary>Whether every time up to the horizon has a date.</summary>
    public bool IsDated { get; } = problem.DateAt(horizon) is not null;

    /// <summary>Two, or more where the unit is so large that the whole plan is a fraction of it.</summary>
    public int Decimals { get; } = horizon is > 0 and < 1 ? Math.Min(2 - (int)Math.Floor(Math.Log10(horizon)), 15) : 2;

    public static string Name(string name) => UserText.Fit(name, LongestName);

    /// <summary>A sentence that may hold several names.</summary>
    public static string Sentence(string text) => UserText.Fit(text, 10 * LongestName);

    public static string Title(Job job) => string.IsNullOrEmpty(job.Name) ? Name(job.Id) : $"{Name(job.Id)} · {Name(job.Name)}";

    public static string Number(double number, int decimals = 2) =>
        number.ToString(Math.Abs(number) >= 1e12 ? "0.000e+0" : $"N{decimals}", CultureInfo.InvariantCulture);

    public static string Count(int count) => Number(count, 0);

    public static string Count(int count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => share is > 0 and < 5e-4 ? "<0.1%" : $"{Number(100 * share, 1)}%";

    /// <summary>A simulated chance, which is never quite certain.</summary>
    public static string Chance(double share) => share < 0.01 ? "<1%" : share > 0.99 ? ">99%" : $"{Number(100 * share, 0)}%";

    public static string Label(Objective objective)
    {
        string words = objective.ToName().Replace('-', ' ');
        return char.ToUpperInvariant(words[0]) + words[1..];
    }

    /// <summary>A length of time. Only a calendar says that the unit is the hour.</summary>
    public string Span(double span) => Number(span, Decimals) + (IsDated ? " h" : "");

    /// <summary>Costs are in the user's own currency, which is not known.</summary>
    public static string Money(double amount) => Number(amount, Math.Abs(amount) is > 0 and < 100 ? 2 : 0);

    public string Value(Objective objective, double value) => IsMoney(objective) ? Money(value) : Number(value, Decimals) + Unit(objective);

    /// <summary>Upkeep is money where PMs or repairs have a cost, and otherwise time.</summary>
    public string Upkeep(double amount) => Core.Upkeep.isInMoney(problem.CoreShop) ? Money(amount) : Span(amount);

    /// <summary>Without any cost, mean-cost counts hours.</summary>
    public bool IsMoney(Objective objective) => objective.Planned() == Objective.TotalCost && problem.HasCosts;

    /// <summary>The parts of a plan's mean-cost, which add up to its value.</summary>
    public string MeanCostParts(Plan plan) => problem.HasCosts
        ? $"{Money(plan.Value - plan.WearInValue)} spent on average, {Money(plan.WearInValue)} of wear left behind"
        : $"lateness {Value(Objective.MeanTardiness, PlanMean.Of(plan, Objective.TotalTardiness) ?? 0)} on average, set-ups {Span(plan.SetupTime)}, upkeep {Span(plan.Upkeep.Total)}";

    /// <summary>What follows a time under an objective. A sum in which jobs count unequally is not in plain hours.</summary>
    public string Unit(Objective objective) => (IsWeighted(objective) ? " weighted" : "") + (IsDated ? " h" : "");

    public bool IsWeighted(Objective objective) => objective.Planned() switch
    {
        Objective.TotalCompletion => problem.Jobs.Any(job => job.Weight != 1),
        Objective.TotalTardiness => problem.Jobs.Any(job => job.Weight != 1 && job.Due is not null),
        Objective.TotalCost => !problem.HasCosts && IsWeighted(Objective.TotalTardiness),
        _ => false,
    };

    /// <summary>A point in time.</summary>
    public string Time(double time) => Date(time, "ddd d MMM yyyy HH:mm") ?? Span(time);

    /// <summary>A point in time for a crowded table. Near the plan's start, the year goes without saying.</summary>
    public string ShortTime(double time) => (Math.Abs(time) < HalfAYear ? Date(time, "ddd d MMM HH:mm") : null) ?? Time(time);

    public string? Date(double time, string format) => IsDated ? problem.AnyDateAt(time)?.ToString(format, CultureInfo.InvariantCulture) : null;
}
