using static System.FormattableString;

namespace PmScheduling;

internal static class ChangeoverValidator
{
    public static void Check(FaultList faults, ProblemParts parts, HashSet<string> machineIds)
    {
        ProblemValidator.CheckCount(faults, "families in changeovers", parts.RuledFamilies.Count(), Limits.MaxFamilies);
        ProblemValidator.CheckCount(faults, "changeover rules", parts.Rules.Length + parts.Tables.Length, Limits.MaxChangeoverRules);
        int before = faults.Count;
        foreach (ChangeoverRule rule in parts.Rules)
        {
            faults.RequireNonNegative(NameOf(rule), "time", rule.Time);
            CheckMachines(faults, NameOf(rule), rule.Machines, machineIds);
        }

        foreach ((int index, ChangeoverTable table) in parts.Tables.Index())
        {
            CheckTable(faults, new ItemName("changeover table", Position: index + 1), table);
            CheckMachines(faults, new ItemName("changeover table", Position: index + 1), table.Machines, machineIds);
        }

        if (faults.Count == before)
        {
            CheckTies(faults, parts);
        }
    }

    /// <summary>
    /// A plant's rules outlive its orders, so a family that nothing has today is only a warning, and in a table not even that.
    /// It is a fault where it reads as a slip for a family that no rule names.
    /// </summary>
    /// <returns>The warnings.</returns>
    public static List<InputFault> CheckFamilies(FaultList faults, ProblemParts parts)
    {
        HashSet<string> ruled = [.. parts.RuledFamilies];
        if (ruled.Count == 0 || ruled.Count > Limits.MaxFamilies)
        {
            return [];
        }

        HashSet<string> used = [.. parts.Jobs.Select(job => job.Family).Concat(parts.Machines.Select(machine => machine.Family)).OfType<string>()];
        ILookup<string, string> unruled = used.Except(ruled).ToLookup(Plain);
        HashSet<string> tabled = [.. parts.Tables.SelectMany(table => table.Families)];
        List<InputFault> warnings = [];
        foreach (string family in ruled.Except(used))
        {
            string unknown = $"changeovers name the unknown family \"{family}\", which no job or machine has";
            if (unruled[Plain(family)].FirstOrDefault() is { } meant)
            {
                faults.Add("changeovers", "family", $"{unknown}; did you mean \"{meant}\"?");
            }
            else if (!tabled.Contains(family))
            {
                string fix = Spelling.Nearest(family, used.Take(Limits.MaxFamilies)) is { } near ? $"did you mean \"{near}\"?" : "check its spelling.";
                warnings.Add(new InputFault { Item = "changeovers", Field = "family", Message = $"{unknown}, so those rules have no effect; {fix}" });
            }
        }

        return warnings;
    }

    private static string Plain(string family) => string.Concat(family.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();

    private static string NameOf(ChangeoverRule rule) => NameOf(rule.From, rule.To);

    public static string NameOf(string? from, string? to) =>
        $"changeover from {(from is null ? "any family" : $"\"{from}\"")} to {(to is null ? "any family" : $"\"{to}\"")}";

    private static void CheckMachines(FaultList faults, ItemName name, IReadOnlyList<string>? machines, HashSet<string> machineIds)
    {
        faults.RequireAllKnown(name, "machines", "machine", machines ?? [], machineIds);
        if (machines is [])
        {
            faults.Add(name, "machines", "machines is empty, so it holds nowhere; list a machine, or leave the field out for all.");
        }
    }

    private static void CheckTable(FaultList faults, ItemName name, ChangeoverTable table)
    {
        int side = table.Families.Count;
        HashSet<string> seen = [];
        foreach (string family in table.Families.Where(family => string.IsNullOrWhiteSpace(family) || !seen.Add(family)))
        {
            faults.Add(name, "families", $"families holds \"{family}\", which is empty or repeated; list each family once.");
        }

        if (table.Times.Count != side)
        {
            faults.Add(name, "times", Invariant($"times has {Plural.Of(table.Times.Count, "row")}, but families lists {side}; give one row for each family."));
        }

        IEnumerable<(string Field, string Title, IReadOnlyList<double> Times)> rows = table.Times.Zip(table.Families, (row, family) => ("times", $"the row of times from \"{family}\"", row));
        foreach ((string field, string title, IReadOnlyList<double> times) in table.First is null ? rows : rows.Append(("first", "first", table.First)))
        {
            if (times.Count != side)
            {
                faults.Add(name, field, Invariant($"{title} has {Plural.Of(times.Count, "number")}, but families lists {side}; give one time for each family."));
            }

            foreach ((double time, string family) in times.Zip(table.Families).Where(cell => cell.First is not (>= 0 and <= Limits.MaxNumber)).Take(1))
            {
                faults.Add(name, field, Invariant($"{title} has {time} for \"{family}\", but each must be a number from 0 to {Limits.MaxNumber:0e0}."));
            }
        }
    }

    private static void CheckTies(FaultList faults, ProblemParts parts)
    {
        static IEnumerable<string?> Scopes(IReadOnlyList<string>? machines) => machines?.Distinct<string?>() ?? [null];

        void Tie(string? machine, string? from, string? to) => faults.Add(
            NameOf(from, to), "changeovers", $"two rules give this time {(machine is null ? "for all machines" : $"for machine \"{machine}\"")}; keep one.");

        // Two tables tie wherever they share a family, so each family is in at most one for a machine.
        Dictionary<(string? Machine, string Family), ChangeoverTable> tabled = [];
        foreach (ChangeoverTable table in parts.Tables)
        {
            foreach (string? machine in Scopes(table.Machines))
            {
                if (table.Families.FirstOrDefault(family => !tabled.TryAdd((machine, family), table)) is { } shared)
                {
                    Tie(machine, shared, shared);
                }
            }
        }

        HashSet<(string? Machine, string? From, string? To)> seen = [];
        foreach (ChangeoverRule rule in parts.Rules)
        {
            foreach (string? machine in Scopes(rule.Machines))
            {
                bool isTabled = rule.To is not null
                    && tabled.TryGetValue((machine, rule.To), out ChangeoverTable? table)
                    && (rule.From is null ? table.First is not null : ReferenceEquals(tabled.GetValueOrDefault((machine, rule.From)), table));
                if (isTabled || !seen.Add((machine, rule.From, rule.To)))
                {
                    Tie(machine, rule.From, rule.To);
                }
            }
        }
    }
}
