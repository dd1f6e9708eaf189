namespace PmScheduling;

/// <summary>One machine's part of a <see cref="PreemptiveOptimum"/>.</summary>
public sealed class PreemptiveShare
{
    internal PreemptiveShare(Machine machine, Core.Capacity capacity)
    {
        Machine = machine;
        Load = capacity.Load;
        PmCount = capacity.PmCount;
    }

    /// <summary>The machine.</summary>
    public Machine Machine { get; }

    /// <summary>The work that it does, without PMs and repairs.</summary>
    public double Load { get; }

    /// <summary>How many PMs cut that work into equal runs. PMs that take no time have no best count, and it stops near 1e9.</summary>
    public int PmCount { get; }
}
