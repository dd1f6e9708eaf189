using System.Text;

namespace PmScheduling.Files;

/// <summary>
/// How a plant's tables are read: every sheet, column, unit, status word and option. Each reading gives one, as <see cref="Imported{T}.Profile"/>.
/// Save it, answer its questions in the file, and give it as <see cref="TableOptions.Profile"/> from then on.
/// </summary>
public sealed class TableProfile
{
    internal TableProfile(ProfileParts parts) => Parts = parts;

    internal ProfileParts Parts { get; }

    /// <summary>Reads a profile file.</summary>
    /// <param name="path">The JSON file.</param>
    /// <returns>The profile.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults.</exception>
    public static TableProfile Read(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        return new TableProfile(InputFile.Naming(path, () => JsonText.Read(bytes, ProfileJson.Read)) with { Name = path });
    }

    /// <summary>Reads a profile from JSON text.</summary>
    /// <param name="json">The content of a profile file.</param>
    /// <returns>The profile.</returns>
    /// <exception cref="InvalidInputException">The text has faults.</exception>
    public static TableProfile Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new TableProfile(JsonText.Read(Encoding.UTF8.GetBytes(json), ProfileJson.Read));
    }

    /// <summary>Writes a profile file, whole or not at all.</summary>
    /// <param name="path">The file to create. One that exists may hold answers, and is never replaced.</param>
    /// <exception cref="InvalidInputException">The file exists, or cannot be written.</exception>
    public void Write(string path) => Write(path, mayReplace: false);

    /// <summary>The profile as JSON text.</summary>
    /// <returns>The content of a profile file.</returns>
    public string ToJson() => ProfileJson.ToText(Parts);

    internal void Write(string path, bool mayReplace) => OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(ToJson())), mayReplace ? null : "profile");
}
