namespace PmScheduling.Tests;

/// <summary>A test that needs Chromium, and is skipped without it.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Chromium.Executable is null ? $"No Chromium was found. Put one on the PATH, or set {Chromium.Variable} to its executable." : null;
}
