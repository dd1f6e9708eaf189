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

    /// <summary>A machine's breakdown hours are at most (1 − margin) times its preventive hours.</summary>
    MinPreventiveMargin = 7,

    /// <summary>All person-hours are at most the ratio times all machines' available time.</summary>
    MaxLabourRatio = 8,

    /// <summary>A machine's preventive hours are at most its share of those on all machines.</summary>
    MaxPreventiveShare = 9,

    /// <summary>A section's breakdown hours on a machine are at most <see cref="SectionWork.MaxBreakdownHours"/>.</summary>
    MaxBreakdownHours = 10,

    /// <summary>At most <see cref="WorkforceLimits.MaxPreventiveWorkers"/> do preventive work.</summary>
    MaxPreventiveWorkers = 11,

    /// <summary>There are at most <see cref="WorkforceLimits.MaxWorkers"/>.</summary>
    MaxWorkers = 12,

    /// <summary>A group's breakdown workers on a machine are at least the ratio times its preventive workers.</summary>
    StaffingRatio = 13,

    /// <summary>The initial stock and all output so far are at least all demand so far. The slack is the stock.</summary>
    Demand = 14,

    /// <summary>The initial stock and all output are at least all demand and the final stock.</summary>
    MinFinalStock = 15,

    /// <summary>The value of the goods is at least the productivity times the cost of preventive workers.</summary>
    MinProductivity = 16,

    /// <summary>The workers cost at most <see cref="WorkforceLimits.Budget"/>.</summary>
    Budget = 17,

    /// <summary>A goal's membership is at least <see cref="GoalSetting.MinMembership"/>.</summary>
    MinMembership = 18,
}
