using static System.FormattableString;

namespace PmScheduling.Workforce;

/// <summary>Checks the quantities of one item. None may be below 0.</summary>
internal readonly struct QuantityChecks(FaultList faults, ItemName item, int periods)
{
    // Dividing by anything smaller would overflow the model's sums.
    private const double LeastPositive = 1e-15;

    public void NonNegative(string field, Quantity? quantity) => Between(field, quantity, 0, Limits.MaxNumber);

    public void Positive(string field, Quantity? quantity, double most = Limits.MaxNumber) => Between(field, quantity, LeastPositive, most);

    public void Share(string field, Quantity? quantity) => Between(field, quantity, 0, 1);

    public void Between(string field, Quantity? quantity, double least, double most)
    {
        if (quantity?.Periods is not { } list)
        {
            CheckOne(field, field, quantity, least, most);
            return;
        }

        if (list.Count != periods)
        {
            faults.Add(item, field, Invariant($"{field} lists {list.Count} values, but periods is {periods}; give one for each period, or one for all."));
        }

        foreach ((int index, Quantity? each) in list.Index())
        {
            string label = Invariant($"{field} in period {index + 1}");
            if (each is null || each.Periods is not null)
            {
                faults.Add(item, field, $"{label} must be a number or a range.");
            }
            else
            {
                CheckOne(field, label, each, least, most);
            }
        }
    }

    private void CheckOne(string field, string label, Quantity? quantity, double least, double most)
    {
        if (quantity is null)
        {
            return;
        }

        (string Label, double Value)[] ends = quantity.Confidence is null
            ? [(label, quantity.Low)]
            : [($"the low of {label}", quantity.Low), ($"the high of {label}", quantity.High)];
        foreach ((string name, double value) in ends.Where(end => !(end.Value >= least && end.Value <= most)))
        {
            faults.Add(item, field, Invariant($"{name} is {value}, but must be a number from {least:g6} to {most:g6}."));
        }

        if (quantity.Low > quantity.High)
        {
            faults.Add(item, field, Invariant($"{label} is a reversed range: low is {quantity.Low} and high is {quantity.High}; swap them."));
        }

        if (quantity.Confidence is { } confidence and not (>= 0 and <= 1))
        {
            faults.Add(item, field, Invariant($"the confidence of {label} is {confidence}, but must be a number from 0 to 1."));
        }
    }
}
