namespace PmScheduling;

/// <summary>Why a method stopped.</summary>
public enum StopReason
{
    /// <summary>It ran its course: a rule ended, or a search used up its count of work.</summary>
    Completed = 0,

    /// <summary>Its answer met the bound, so there was nothing left to gain.</summary>
    ProvedOptimal = 1,

    /// <summary>The time limit ended it.</summary>
    TimeLimit = 2,

    /// <summary>The caller cancelled it.</summary>
    Cancelled = 3,
}
