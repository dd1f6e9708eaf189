namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// The settings of the cost and the temperature at one moment of an anneal.
[<Struct>]
type internal Heat = { Temperature: float; Softness: float; Thrift: float }

/// One anneal, or a stretch of one.
[<NoEquality; NoComparison>]
type internal Anneal =
    {
        Hot: Heat
        Cold: Heat
        Work: int64
        /// The best makespan known; the search aims below it.
        Best: float
        /// The search stops on reaching this.
        Bound: float
        Grain: float
    }

[<NoEquality; NoComparison>]
type internal Annealed =
    {
        /// The best plan met, if it beats `Anneal.Best`.
        Improved: Sequences option
        Last: Lazy<Sequences>
    }

[<RequireQualifiedAccess>]
module internal Heat =
    /// The geometric mean of two settings, weighted by `progress` from 0 to 1.
    let between (hot: Heat) (cold: Heat) (progress: float) : Heat =
        let blend (first: float) (last: float) =
            if first = last then first else first * Math.Pow(last / first, progress)

        { Temperature = blend hot.Temperature cold.Temperature
          Softness = blend hot.Softness cold.Softness
          Thrift = blend hot.Thrift cold.Thrift }

/// Counts an anneal's work, and counts it tenfold while the layout is frozen, since cooling it further gains little.
[<Sealed>]
type private Thaw(layout: Layout) =
    // Long enough to try every swap of two jobs several times.
    let window = 30L * int64 layout.RunOf.Length * int64 layout.RunOf.Length
    let mutable windowStart = 0L
    let mutable seen = 0L
    let mutable counted = 0.0
    let mutable isFrozen = false

    member _.Advance() : float =
        counted <- counted + (if isFrozen then 10.0 else 1.0) * float (layout.Work - seen)
        seen <- layout.Work

        if seen - windowStart >= window then
            isFrozen <- 10_000L * layout.Changes < seen - windowStart
            windowStart <- seen
            layout.Changes <- 0L

        counted

/// Simulated annealing of a layout under a `Goal`.
[<RequireQualifiedAccess>]
module internal Annealer =
    /// The work between looks at the clock and changes of heat.
    [<Literal>]
    let private Stride = 4096L

    /// Makes moves until the work reaches `until`, or, from `earliest` on, until no machine is late.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let private walk
        (layout: Layout)
        (goal: Goal)
        (proposer: Proposer)
        (rng: Rng)
        (earliest: int64, until: int64)
        : unit =
        while layout.Work < until && (goal.LateCount > 0 || layout.Work < earliest) do
            if proposer.Propose() then
                // −ln u to within 0.06, from the bits of u: the rise in cost that Metropolis's rule would accept.
                let bits = BitConverter.DoubleToInt64Bits(rng.NextFloat() + 1e-18)

                let allowance =
                    goal.Temperature * 0.6931 * (1023.0 - float bits * (1.0 / 4503599627370496.0))

                Exchange.attempt layout goal proposer.Move allowance |> ignore

    /// Under a time limit the cooling speeds up as needed to end in time.
    let run (control: Control) (rng: Rng) (goal: Goal) (anneal: Anneal) (layout: Layout) : Annealed =
        let proposer = Proposer(layout, goal, rng)

        let below (value: float) =
            value - max (anneal.Grain - 1e-10 * value) (1e-11 * value)

        let bestRunOf = Array.copy layout.RunOf
        let bestNextRun = Array.copy layout.NextRun
        let began = Control.now control
        let mutable best = anneal.Best
        let mutable progress = 0.0
        let thaw = Thaw layout

        // Saving a plan takes O(n), so a big layout does some work between saves.
        let mutable nextSave = 0L
        layout.Work <- 0L
        Goal.aim goal layout (below best)

        while progress < 1.0
              && not (Proof.meets anneal.Bound best)
              && not (control.ShouldStop()) do
            let heat = Heat.between anneal.Hot anneal.Cold progress
            goal.Temperature <- heat.Temperature
            goal.Softness <- heat.Softness
            goal.Thrift <- heat.Thrift
            walk layout goal proposer rng (nextSave, layout.Work + Stride)

            if goal.LateCount = 0 && layout.Work >= nextSave then
                best <- Goal.latest goal layout
                Goal.aim goal layout (below best)
                layout.RunOf.CopyTo(bestRunOf, 0)
                layout.NextRun.CopyTo(bestNextRun, 0)
                nextSave <- layout.Work + 1L + int64 (layout.RunOf.Length / 16 + layout.Machines.Length)

            let byWork = thaw.Advance() / float anneal.Work

            progress <-
                match control.TimeLimit with
                | ValueSome limit -> max byWork ((control.Elapsed() - began) / (limit - began))
                | ValueNone -> byWork

        let last = lazy (LayoutPlans.toSequences layout layout.RunOf layout.NextRun)

        { Improved =
            if goal.LateCount = 0 && Goal.latest goal layout < best then
                Some last.Value
            elif best < anneal.Best then
                Some(LayoutPlans.toSequences layout bestRunOf bestNextRun)
            else
                None
          Last = last }
