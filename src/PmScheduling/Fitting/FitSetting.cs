namespace PmScheduling.Fitting;

/// <summary>The <see cref="FitOptions"/> that messages name.</summary>
internal static class FitSetting
{
    public static readonly Setting Pool = Of("--pool", nameof(FitOptions.Pool));
    public static readonly Setting ImperfectPm = Of("--imperfect-pm", nameof(FitOptions.ImperfectPm));
    public static readonly Setting PmTime = Of("--pm-time", nameof(FitOptions.PmTime));
    public static readonly Setting RepairTime = Of("--repair-time", nameof(FitOptions.RepairTime));
    public static readonly Setting FromFirstPm = Of("--from-first-pm", nameof(FitOptions.FromFirstPm));
    public static readonly Setting SkipPmsAtFailures = Of("--skip-pms-at-failures", nameof(FitOptions.SkipPmsAtFailures));
    public static readonly Setting Start = Of("--start", nameof(FitOptions.Start));
    public static readonly Setting From = Of("--from", nameof(FitOptions.From));
    public static readonly Setting Until = Of("--until", nameof(FitOptions.Until));
    public static readonly Setting Utilization = Of("--utilization", nameof(FitOptions.Utilization));

    private static Setting Of(string flag, string property) => new(flag, $"{nameof(FitOptions)}.{property}");
}
