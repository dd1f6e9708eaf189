namespace PmScheduling.Tests;

/// <summary>A test of links or pipes, which Windows lacks or makes only with special rights.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a Unix file system." : null;
}
