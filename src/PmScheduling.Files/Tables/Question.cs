namespace PmScheduling.Files;

/// <summary>A choice that a table's cells may leave open, and the answers that <see cref="TableOptions.Assumptions"/> takes for it.</summary>
internal sealed record Question(string Name, params string[] Answers)
{
    public static readonly Question RoutingRows = new("routing-rows", "alternatives", "steps");
    public static readonly Question RepeatedRows = new("repeated-rows", "once", "each");
    public static readonly Question Duration = new("duration", "fixed", "total", "total-with-setup");
    public static readonly Question BegunDuration = new("begun-duration", "left", "whole");
    public static readonly Question Due = new("due", "start-of-day", "end-of-day");
    public static readonly Question Speed = new("speed", "factor", "percent");
    public static readonly Question WorkingDays = new("working-days", "daily", "mon-fri", "mon-sat");

    public static readonly Question[] All = [RoutingRows, RepeatedRows, Duration, BegunDuration, Due, Speed, WorkingDays];

    /// <summary>What is wrong with an answer; null if nothing is.</summary>
    public static string? FaultIn(string name, string answer) =>
        Array.Find(All, question => Words.Same(question.Name, name)) is not { } asked ? $"there is no such question; use one of {string.Join(", ", All.Select(question => question.Name))}."
        : asked.Answers.Any(known => Words.Same(known, answer)) ? null
        : $"{Words.Quoted(answer)} is no answer to it; use one of {string.Join(", ", asked.Answers)}.";

    /// <summary>The user's answer, if there is one.</summary>
    public string? AnswerIn(TableOptions options) =>
        options.Assumptions.Where(given => Words.Same(given.Key, Name)).Select(given => Answers.First(known => Words.Same(known, given.Value))).FirstOrDefault();

    /// <summary>The setting that gives an answer, for a message.</summary>
    public string Giving(string answer) => TableSetting.Assumptions.At(Name, Setting.Choose(answer, $"\"{answer}\""));
}
