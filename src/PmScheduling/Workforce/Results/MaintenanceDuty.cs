namespace PmScheduling.Workforce;

/// <summary>The two kinds of maintenance work.</summary>
public enum MaintenanceDuty
{
    /// <summary>Work that is planned, to keep failures away.</summary>
    Preventive = 0,

    /// <summary>Repairs after a failure.</summary>
    Breakdown = 1,
}
