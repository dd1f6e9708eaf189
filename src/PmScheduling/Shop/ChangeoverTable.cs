using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>A <see cref="ChangeoverRule"/> for every pair of some families. Lists are copied.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed record ChangeoverTable
{
    /// <summary>The families, in the order of the rows and of the columns.</summary>
    public required IReadOnlyList<string> Families { get; init => field = ValueList.Of(value); }

    /// <summary><c>Times[i][j]</c> is the changeover from family i to family j.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Times
    {
        get;
        init => field = ValueList.Of<IReadOnlyList<double>>(value?.Select(row => ValueList.Of(row)));
    }

    /// <summary>The changeover to each family from none, or from one that the table lacks.</summary>
    public IReadOnlyList<double>? First { get; init => field = value is null ? null : ValueList.Of(value); }

    /// <summary>The ids of the machines that the table is for, or <see langword="null"/> for all.</summary>
    public IReadOnlyList<string>? Machines { get; init => field = value is null ? null : ValueList.Of(value); }
}
