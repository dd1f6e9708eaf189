namespace PmScheduling.Files;

/// <summary>How to read a date such as 03/04/2026.</summary>
public enum DateOrder
{
    /// <summary>The 3rd of April.</summary>
    DayFirst,

    /// <summary>The 4th of March.</summary>
    MonthFirst,
}
