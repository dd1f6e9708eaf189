namespace PmScheduling;

/// <summary>A scheduling method with its own settings, for <see cref="SolveOptions.Method"/>.</summary>
public abstract record SolveMethod
{
    private protected SolveMethod()
    {
    }

    /// <summary>The default method. It covers every problem and objective.</summary>
    public static SolveMethod Auto { get; } = new AutoMethod();

    /// <summary>The method's name on the command line and in plan files.</summary>
    public abstract string Name { get; }

    /// <exception cref="InvalidInputException">The method does not cover the request, or its settings are out of range.</exception>
    internal abstract Core.Outcome Run(SolveRequest request);
}
