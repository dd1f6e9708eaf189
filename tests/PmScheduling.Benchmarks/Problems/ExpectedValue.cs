using System.Globalization;
using CsvHelper;

namespace PmScheduling.Benchmarks;

/// <summary>A row of <c>expected.csv</c>: a value that some plan has, and how far rounding may have moved it.</summary>
internal sealed record ExpectedValue(double Value, bool IsOptimal, double Rounding)
{
    private const double MostRounding = 1e-6;

    /// <summary>The rows by file name; none if the folder has no <c>expected.csv</c>.</summary>
    public static Dictionary<string, ExpectedValue> ReadAll(string folder)
    {
        Dictionary<string, ExpectedValue> rows = [];
        string path = Path.Join(folder, "expected.csv");
        if (!File.Exists(path))
        {
            return rows;
        }

        using var csv = new CsvReader(File.OpenText(path), CultureInfo.InvariantCulture);
        foreach (var row in csv.GetRecords(new { file = "", value = 0m, status = "" }))
        {
            double value = (double)row.value;
            double halfLastDigit = 0.5 * Math.Pow(10, -row.value.Scale);
            rows[row.file] = new ExpectedValue(value, row.status == "optimal", Math.Min(halfLastDigit, MostRounding * value) + (1e-9 * (1 + value)));
        }

        return rows;
    }

    public bool IsReachedBy(Solution solution) => solution.Value <= Value + Rounding;

    /// <summary>A bound above a value that some plan has, or a plan below the optimum: one of the two sides is wrong.</summary>
    public bool Contradicts(Solution solution)
    {
        double slack = Rounding + (MostRounding * Value);
        return solution.LowerBound > Value + slack || (IsOptimal && solution.Value < Value - slack);
    }
}
