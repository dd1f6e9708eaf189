using static System.FormattableString;

namespace PmScheduling;

/// <summary>Numbers the families, and makes one table of changeovers for all the machines that have the same rules.</summary>
internal sealed class ChangeoverMapping
{
    private readonly ProblemParts parts;
    private readonly Dictionary<string, int> families;
    private readonly int named;
    private readonly ILookup<string, int> ownRules;
    private readonly ILookup<string, int> ownTables;
    private readonly Dictionary<(ValueList<int> Rules, ValueList<int> Tables), Core.Changeovers> made = [];

    public ChangeoverMapping(ProblemParts parts)
    {
        static ILookup<string, int> ByMachine(IEnumerable<IReadOnlyList<string>?> machines) =>
            machines.SelectMany((ids, index) => (ids ?? []).Select(id => (Id: id, Index: index))).ToLookup(each => each.Id, each => each.Index);

        this.parts = parts;
        families = CoreMapping.IndexOf(parts.RuledFamilies, family => family);
        named = families.Count;
        ownRules = ByMachine(parts.Rules.Select(rule => rule.Machines));
        ownTables = ByMachine(parts.Tables.Select(table => table.Machines));
    }

    public int FamilyOf(string? family)
    {
        if (family is null || parts.Rules.Length + parts.Tables.Length == 0)
        {
            return Core.Family.Absent;
        }

        families.TryAdd(family, families.Count);
        return families[family];
    }

    /// <exception cref="InvalidInputException">The tables would be too large.</exception>
    public Core.Changeovers TableOf(Machine machine)
    {
        (ValueList<int> Rules, ValueList<int> Tables) own = (new(ownRules[machine.Id]), new(ownTables[machine.Id]));
        if (!made.TryGetValue(own, out Core.Changeovers? table))
        {
            if ((made.Count + 1L) * named * named > Limits.MaxChangeoverTimes)
            {
                throw new InvalidInputException("changeovers", Invariant(
                    $"{named:N0} families on {made.Count + 1:N0} or more differing machines are over the limit of {Limits.MaxChangeoverTimes:N0} times; use fewer families, or the same rules on more machines."));
            }

            IEnumerable<ChangeoverRule> rules = parts.Rules.Where(rule => rule.Machines is null).Concat(own.Rules.Select(index => parts.Rules[index]));
            IEnumerable<ChangeoverTable> tables = parts.Tables.Where(each => each.Machines is null).Concat(own.Tables.Select(index => parts.Tables[index]));
            table = new Core.Changeovers(named, [.. rules.Select(ToCore), .. tables.SelectMany(ToCore)]);
            made[own] = table = table.IsFree ? Core.Changeovers.Free : table;
        }

        return table;
    }

    private Core.ChangeoverRule ToCore(ChangeoverRule rule) => new(FamilyOf(rule.From), FamilyOf(rule.To), rule.Time, rule.Machines is not null);

    private Core.ChangeoverRule[] ToCore(ChangeoverTable table)
    {
        int[] numbers = [.. table.Families.Select(FamilyOf)];
        int side = numbers.Length;
        var rules = new Core.ChangeoverRule[side * (table.First is null ? side : side + 1)];
        for (int cell = 0; cell < rules.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, side);
            rules[cell] = row < side
                ? new Core.ChangeoverRule(numbers[row], numbers[column], table.Times[row][column], table.Machines is not null)
                : new Core.ChangeoverRule(Core.Family.Absent, numbers[column], table.First![column], table.Machines is not null);
        }

        return rules;
    }
}
