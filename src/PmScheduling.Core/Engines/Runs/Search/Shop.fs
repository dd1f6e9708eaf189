namespace PmScheduling.Core

/// A problem with what the makespan search works out about it once.
[<NoEquality; NoComparison>]
type internal Shop =
    {
        Problem: Problem
        /// The work that one more unit of time buys on each machine, in the preemptive optimum.
        Weights: float[]
        /// The mean duration, which scales every setting of the search.
        Typical: float
        Grain: float
    }

[<RequireQualifiedAccess>]
module internal Shop =
    /// `horizon` is the preemptive horizon.
    let create (problem: Problem) (horizon: float) : Shop =
        let weights =
            problem.Machines
            |> Array.map (fun machine -> 1.0 / Wear.pace machine (Preemptive.capacity machine horizon).EndAge)

        let heaviest = Array.max weights
        let load = Problem.totalLoad problem

        { Problem = problem
          Weights = weights |> Array.map (fun weight -> max 0.05 (weight / heaviest))
          // Dividing by the best weight turns work into time, which matters where repairs dwarf the work.
          Typical = if load > 0.0 then load / float problem.Jobs.Length / heaviest else 1.0
          Grain = Grain.ofProblem problem }

    let incumbent (shop: Shop) (plan: Sequences) : Incumbent<Sequences> =
        { Plan = plan; Value = Timeline.value shop.Problem plan }

    let better (first: Incumbent<Sequences>) (second: Incumbent<Sequences>) : Incumbent<Sequences> =
        if second.Value < first.Value then second else first

    let uncapped (shop: Shop) : Goal =
        Goal.create shop.Weights (Array.create shop.Weights.Length infinity) false
