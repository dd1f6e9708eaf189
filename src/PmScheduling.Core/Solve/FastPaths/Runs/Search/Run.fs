namespace PmScheduling.Core.Runs

/// The jobs between two PMs, linked in release order, which is optimal inside a run.
/// Started at time t, after its PM, the run ends at max(t + span, `Floor`).
[<Struct; NoEquality; NoComparison>]
type internal Run =
    {
        mutable Machine: int
        mutable Head: int
        mutable Count: int
        mutable Previous: int
        mutable Load: float
        /// The PM before the run, if it has one, plus its span; 0 while the run is empty.
        mutable Time: float
        /// The first and second derivatives of `Time` in `Load`.
        mutable Slope: float
        mutable Curvature: float
        /// The earliest end that its jobs' releases allow.
        mutable Floor: float
        /// The `Time` of all later runs on the machine. Kept only where there are releases.
        mutable Tail: float
    }

/// The sums over one machine's runs, and what it starts from.
[<Struct; NoEquality; NoComparison>]
type internal MachineRuns =
    {
        /// When the machine would end if no job had a release.
        mutable Busy: float
        /// When it ends; 0 without jobs.
        mutable End: float
        mutable JobCount: int
        /// When its first run could start. A new machine starts one PM early, so that all its runs are alike.
        Origin: float
        /// H(initial age).
        InitialHazard: float
        /// False for a new machine that takes PMs: its opening run stays empty.
        HasOpeningRun: bool
        TakesPm: bool
    }
