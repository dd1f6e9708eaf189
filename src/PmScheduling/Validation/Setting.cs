namespace PmScheduling;

/// <summary>
/// A setting, as a message names it: by its property, or by its flag while the tool is the caller. The name is chosen as the
/// message is made, so no finished text is ever rewritten, and a message must not be kept in a static field.
/// </summary>
internal sealed class Setting(string flag, string property)
{
    private static readonly AsyncLocal<bool> AsFlags = new();

    /// <summary>Makes the messages of <paramref name="run"/> name flags, on whatever threads it uses.</summary>
    public static T NamingFlags<T>(Func<T> run)
    {
        bool before = AsFlags.Value;
        AsFlags.Value = true;
        try
        {
            return run();
        }
        finally
        {
            AsFlags.Value = before;
        }
    }

    public static string Choose(string forTool, string forLibrary) => AsFlags.Value ? forTool : forLibrary;

    /// <summary>Two settings that are given together.</summary>
    public static string Both(string first, string second) => $"{first}{Choose(" ", " and ")}{second}";

    /// <summary>With a word on the flag's argument, which a property's type makes needless.</summary>
    public string Taking(string argument) => Choose($"{flag} {argument}", property);

    /// <summary>With one value, as the flag takes it and as C# spells it.</summary>
    public string Is(string argument, string value) => Choose($"{flag} {argument}", $"{property} = {value}");

    /// <summary>One entry of a dictionary.</summary>
    public string At(string key) => Choose($"{flag} {key}", $"{property}[\"{key}\"]");

    /// <summary>One entry of a dictionary of text, with its value.</summary>
    public string At(string key, string value) => At(key) + Choose($"={value}", value.Length == 0 ? " = \"\"" : $" = {value}");

    public override string ToString() => Choose(flag, property);
}
