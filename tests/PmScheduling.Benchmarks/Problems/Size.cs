namespace PmScheduling.Benchmarks;

internal sealed record Size(int Jobs, int Machines)
{
    public static Size Parse(string text) =>
        text.Split('x') is [var first, var second]
        && int.TryParse(first, out int jobs) && int.TryParse(second, out int machines) && jobs > 0 && machines > 0
            ? new Size(jobs, machines)
            : throw new InvalidInputException(text, "a size is JOBSxMACHINES, such as 200x10.");

    public override string ToString() => $"{Jobs:N0}×{Machines:N0}";
}
