namespace PmScheduling.Files;

/// <summary>A unit that a header or a cell names. <paramref name="Seconds"/> is null for one that has no fixed length.</summary>
internal sealed record TimeUnit(string Name, double? Seconds)
{
    private static readonly Dictionary<string, TimeUnit> Known = new (double? Seconds, string Words)[]
    {
        (0.001, "milliseconds ms msec"),
        (1, "seconds s sec secs second seg segundos sek sekunden"),
        (60, "minutes m min mins minute minutos minuten"),
        (3600, "hours h hr hrs hs hour hora horas std stunden heures"),
        (86_400, "days d day dia dias tage jours"),
        (604_800, "weeks w wk wks week semanas wochen semaines"),
        (null, "months month mo meses monate"),
        (null, "years year y yr yrs anos jahre"),
        (null, "shifts shift turnos"),
        (null, "workdays workday workingdays businessdays"),
        (null, "cycles shots strokes revolutions"),
        (null, "km kilometres kilometers"),
        (null, "miles mi"),
    }.SelectMany(unit => unit.Words.Split(' ').Select(word => (word, new TimeUnit(unit.Words.Split(' ')[0], unit.Seconds)))).ToDictionary();

    public bool IsHours => Seconds == 3600;

    public static TimeUnit? Named(string text) => Known.GetValueOrDefault(Words.Key(text));

    public double ToHours(double value) => IsHours || Seconds is null ? value : value * Seconds.Value / 3600;
}
