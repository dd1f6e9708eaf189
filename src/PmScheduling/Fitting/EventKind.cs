namespace PmScheduling.Fitting;

/// <summary>What an entry of a maintenance log records.</summary>
public enum EventKind
{
    /// <summary>A failure. Its repair is minimal: the age stays.</summary>
    Failure,

    /// <summary>A PM, which sets the age to 0.</summary>
    Pm,

    /// <summary>The end of the machine's record: today, or the day it was retired.</summary>
    End,

    /// <summary>The machine is new, or as good as new.</summary>
    Start,
}
