using static System.FormattableString;

namespace PmScheduling;

/// <summary>Checks calendars, tools and crews, and the ids by which machines and jobs name them and one another.</summary>
internal static class ShopValidator
{
    public static void Check(FaultList faults, ProblemParts parts, HashSet<string> jobIds)
    {
        HashSet<string> calendars = [], tools = [], crews = [];
        foreach ((int index, WorkCalendar calendar) in parts.Calendars.Index())
        {
            var name = new ItemName("calendar", calendar.Id, index + 1);
            ProblemValidator.CheckId(faults, name, calendars);
            CheckCalendar(faults, name, calendar, parts.Start);
        }

        foreach ((int index, SharedTool tool) in parts.Tools.Index())
        {
            var name = new ItemName("tool", tool.Id, index + 1);
            ProblemValidator.CheckId(faults, name, tools);
            faults.RequireBetween(name, "count", tool.Count, 1, Limits.MaxJobs);
        }

        foreach ((int index, MaintenanceCrew crew) in parts.Crews.Index())
        {
            var name = new ItemName("crew", crew.Id, index + 1);
            ProblemValidator.CheckId(faults, name, crews);
            faults.RequireBetween(name, "size", crew.Size, 1, Limits.MaxMachines);
            faults.RequireKnown(name, "calendar", "calendar", crew.Calendar, calendars);
        }

        foreach ((int index, Machine machine) in parts.Machines.Index())
        {
            var name = new ItemName("machine", machine.Id, index + 1);
            faults.RequireKnown(name, "calendar", "calendar", machine.Calendar, calendars);
            faults.RequireKnown(name, "crew", "crew", machine.Crew, crews);
            CheckWindows(faults, name, "downtime", machine.Downtime, parts.Start);
        }

        foreach ((int index, Job job) in parts.Jobs.Index().Where(each => each.Item.After.Count + each.Item.Tools.Count > 0))
        {
            var name = new ItemName("job", job.Id, index + 1);
            faults.RequireAllKnown(name, "after", "job", job.After, jobIds);
            faults.RequireAllKnown(name, "tools", "tool", job.Tools, tools);
        }

        CheckFixed(faults, parts, jobIds);
        CheckWindowCount(faults, parts);
    }

    private static void CheckCalendar(FaultList faults, ItemName name, WorkCalendar calendar, DateTime? start)
    {
        int before = faults.Count;
        if (calendar.Weekly is [_, ..] && start is null)
        {
            faults.Add(name, "weekly", "weekly shifts need the problem's start, to know which day time 0 is; give start a date and time.");
        }

        if (calendar.Weekly?.Any(shift => shift is null || shift.Days.Count == 0 || !shift.Days.All(Enum.IsDefined)) == true)
        {
            faults.Add(name, "weekly", "a shift has no days; list the days of the week on which it begins.");
        }

        CheckWindows(faults, name, "open", calendar.Open, start);
        CheckWindows(faults, name, "closed", calendar.Closed, start);
        if (faults.Count == before && IsNeverOpen(CalendarMapping.ToCore(calendar, [], start)))
        {
            faults.Add(name, "weekly", "it is never open from the start on; add a shift or an open window, or shorten its closed windows.");
        }
    }

    private static bool IsNeverOpen(Core.Calendar calendar) => calendar.StretchAt(0).From >= Core.Calendar.End;

    private static void CheckWindows(FaultList faults, ItemName name, string field, IReadOnlyList<TimeWindow> windows, DateTime? start)
    {
        foreach (TimeWindow? window in windows)
        {
            if (window is null)
            {
                faults.Add(name, field, $"{field} holds an empty window; give each a from and a to.");
            }
            else if (faults.RequireTime(name, field, window.From, start) is { } from && faults.RequireTime(name, field, window.To, start) < from)
            {
                faults.Add(name, field, $"{field} has a window from {window.From} to {window.To}, which ends before it begins; swap the two.");
            }
        }
    }

    // A machine with downtime has a calendar of its own, and so a copy of every window.
    private static void CheckWindowCount(FaultList faults, ProblemParts parts)
    {
        ILookup<string, int> sizes = parts.Calendars.ToLookup(calendar => calendar.Id, calendar => calendar.Open.Count + calendar.Closed.Count);
        long count = sizes.Sum(each => each.Sum())
            + parts.Machines.Where(machine => machine.Downtime.Count > 0).Sum(machine => (long)machine.Downtime.Count + sizes[machine.Calendar ?? ""].Sum());
        if (count > Limits.MaxWindows)
        {
            faults.Add("problem", "calendars", Invariant($"it has {count:N0} windows, but the limit is {Limits.MaxWindows:N0}; use weekly shifts for what repeats, and leave out the past."));
        }

        // A machine with downtime needs its own copy of its crew's calendar.
        ILookup<string, int> ofCrews = parts.Crews.ToLookup(crew => crew.Id, crew => sizes[crew.Calendar ?? ""].Sum());
        long copied = parts.Machines.Where(machine => machine.Downtime.Count > 0 && machine.PmTime is not null).Sum(machine => (long)ofCrews[machine.Crew ?? ""].Sum());
        if (copied > Limits.MaxCrewWindows)
        {
            faults.Add("problem", "crews", Invariant(
                $"its crews' calendars have {copied:N0} windows, counted once for each of their machines with downtime, but the limit is {Limits.MaxCrewWindows:N0}; use weekly shifts for what repeats, and leave out the past."));
        }
    }

    private static void CheckFixed(FaultList faults, ProblemParts parts, HashSet<string> jobIds)
    {
        Dictionary<string, string> homes = [];
        foreach (Machine machine in parts.Machines)
        {
            var name = new ItemName("machine", machine.Id);
            foreach ((int index, SequenceStep? step) in machine.Fixed.Index())
            {
                faults.RequireKnown(name, "fixed", "job", step?.JobId, jobIds);
                if (step is null)
                {
                    faults.Add(name, "fixed", $"fixed step number {index + 1} is empty; give a job or a PM.");
                }
                else if (step.JobId is null && (machine.PmTime is null || (index > 0 && machine.Fixed[index - 1]?.JobId is null)))
                {
                    faults.Add(name, "fixed", machine.PmTime is null
                        ? "fixed holds a PM, but the machine has no pmTime; give one, or remove the PM."
                        : "fixed holds two PMs in a row; keep one.");
                }
                else if (step.JobId is { } id && !homes.TryAdd(id, machine.Id))
                {
                    faults.Add(name, "fixed", $"job \"{id}\" is fixed more than once, on \"{homes[id]}\" and on \"{machine.Id}\"; keep one.");
                }
            }
        }

        foreach (Job job in homes.Count == 0 ? [] : parts.Jobs)
        {
            if (homes.TryGetValue(job.Id ?? "", out string? home) && CoreMapping.MachinesOf(job) is { } allowed && !allowed.Contains(home))
            {
                faults.Add(new ItemName("machine", home), "fixed", $"fixed holds job \"{job.Id}\", which may not run here; fix it on one of {ValueList.Of(allowed)}.");
            }
        }
    }
}
