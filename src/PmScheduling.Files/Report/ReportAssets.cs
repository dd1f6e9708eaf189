using System.Security.Cryptography;
using System.Text;

namespace PmScheduling.Files;

/// <summary>The styles and the script that every report carries, joined from the files in <c>Assets</c>.</summary>
internal static class ReportAssets
{
    public static string Styles { get; } = $"{Read("report.css")}\n{Read("print.css")}";

    public static string Script { get; } = ScriptLinker.Link("page.js", Read);

    /// <summary>Has the browser refuse every request, and every script but this one.</summary>
    public static string SecurityPolicy { get; } =
        $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'";

    // Browsers hash a script after turning its line ends into line feeds.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(ReportAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
