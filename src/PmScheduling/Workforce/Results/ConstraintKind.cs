namespace PmScheduling.Workforce;

/// <summary>The constraints on a staffing, named after the inputs that set them.</summary>
public enum ConstraintKind
{
    /// <summary>A section's preventive hours on a machine are at least what it owes.</summary>
    PreventiveWork = 0,

    /// <summary>A section's breakdown hours on a machine are at least what its failures need.</summary>
    RepairWork = 1,

    /// <summary>Each worker of a crew gives at least <see cref="WorkerGroup.MinHours"/>.</summary>
    MinHours = 2,

    /// <summary>Each worker of a crew gives at most <see cref="WorkerGroup.MaxHours"/>.</summary>
    MaxHours = 3,

    /// <summary>A crew has at most <see cref="WorkerGroup.MaxCrew"/> workers.</summary>
    MaxCrew = 4,

    /// <summary>A machine's lost time fits in its available time.</summary>
    AvailableTime = 5,

    /// <summary>Reliability is at least <see cref="WorkforceLimits.MinReliability"/>.</summary>
    MinReliability = 6,

    /// <summary>A machine's (preventive − breakdown) / preventive hours are at least the margin. With no preventive hours the value is −1.</summary>
    MinPreventiveMargin = 7,

    /// <summary>All person-hours, over all machines' available time, are at most the ratio.</summary>
    MaxLabourRatio = 8,

    /// <summary>A machine's share of the preventive hours on all machines is at most its limit.</summary>
    MaxPreventiveShare = 9,

    /// <summary>A section's breakdown hours on a machine are at most <see cref="SectionWork.MaxBreakdownHours"/>.</summary>
    MaxBreakdownHours = 10,

    /// <summary>At most <see cref="WorkforceLimits.MaxPreventiveWorkers"/> do preventive work.</summary>
    MaxPreventiveWorkers = 11,

    /// <summary>There are at most <see cref="WorkforceLimits.MaxWorkers"/>.</summary>
    MaxWorkers = 12,

    /// <summary>A group's breakdown workers on a machine, for each of its preventive workers, are at least the ratio.</summary>
    StaffingRatio = 13,

    /// <summary>The stock brought into a period and its output are at least its demand. The slack is the stock that is left.</summary>
    Demand = 14,

    /// <summary>The stock after the last period is at least <see cref="WorkforceLimits.MinFinalStock"/>.</summary>
    MinFinalStock = 15,

    /// <summary>The value of the goods, over the cost of preventive workers, is at least the productivity.</summary>
    MinProductivity = 16,

    /// <summary>The workers cost at most <see cref="WorkforceLimits.Budget"/>.</summary>
    Budget = 17,

    /// <summary>A goal's membership is at least <see cref="GoalSetting.MinMembership"/>.</summary>
    MinMembership = 18,
}
