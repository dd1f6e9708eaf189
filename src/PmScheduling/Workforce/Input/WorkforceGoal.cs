namespace PmScheduling.Workforce;

/// <summary>What a workforce is judged by.</summary>
public enum WorkforceGoal
{
    /// <summary>The running time by which the system fails with a given probability. More is better.</summary>
    SurvivalTime = 0,

    /// <summary>The share of the available time that is left for production. More is better.</summary>
    Efficiency = 1,

    /// <summary>The mean share of time that a machine is down for repairs. Less is better.</summary>
    Unavailability = 2,

    /// <summary>The mean hours of a preventive worker plus those of a breakdown worker. Less is better.</summary>
    MaintenanceTime = 3,
}
