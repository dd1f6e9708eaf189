namespace PmScheduling;

/// <summary>Thrown for input that cannot be used. It lists every fault that was found, not only the first.</summary>
public sealed class InvalidInputException : Exception
{
    private const int FaultsInMessage = 50;

    /// <summary>Reports several faults together.</summary>
    /// <param name="faults">The faults, in the order of the input.</param>
    public InvalidInputException(IEnumerable<InputFault> faults) => Faults = Array.AsReadOnly(faults.ToArray());

    /// <summary>Reports one fault.</summary>
    /// <param name="item">What is at fault.</param>
    /// <param name="message">What is wrong, with the value and the fix.</param>
    public InvalidInputException(string item, string message)
        : this([new InputFault { Item = item, Message = message }])
    {
    }

    /// <summary>Every fault that was found.</summary>
    public IReadOnlyList<InputFault> Faults { get; }

    /// <summary>The first 50 faults, one to a line.</summary>
    public override string Message =>
        string.Join(Environment.NewLine, Faults.Take(FaultsInMessage))
        + (Faults.Count > FaultsInMessage ? $"{Environment.NewLine}... and {Faults.Count - FaultsInMessage} more." : "");
}
