namespace PmScheduling.Files;

/// <summary>The mark before the fraction of a number.</summary>
public enum DecimalMark
{
    /// <summary>1,234 is above a thousand, and 1.234 is below two.</summary>
    Point,

    /// <summary>1.234 is above a thousand, and 1,234 is below two.</summary>
    Comma,
}
