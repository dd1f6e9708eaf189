namespace PmScheduling.Files;

/// <summary>An entry of a profile. One that is open is a guess that nobody has confirmed, and is written with a question mark.</summary>
internal readonly record struct Choice(string Value, bool IsOpen = false)
{
    public static Choice Parse(string text) => new(text.TrimEnd('?', ' ').TrimStart(), text.TrimEnd().EndsWith('?'));

    public override string ToString() => IsOpen ? $"{Value}?" : Value;
}
