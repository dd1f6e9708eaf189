namespace PmScheduling.Core.Runs

open PmScheduling.Core

/// A problem with what the makespan search works out about it once.
[<NoEquality; NoComparison>]
type internal MakespanInstance =
    {
        Problem: Problem
        /// The work that one more unit of its own time buys on each machine, in the preemptive optimum.
        Weights: float[]
        /// The mean duration, which scales every setting of the search.
        Typical: float
        Grain: float
    }

[<RequireQualifiedAccess>]
module internal MakespanInstance =
    /// `horizon` is the preemptive horizon.
    let create (problem: Problem) (horizon: float) : MakespanInstance =
        let weights =
            problem.Machines
            |> Array.map (fun machine ->
                1.0
                / Wear.pace (OwnTime.machine machine) (OwnTime.capacity machine horizon).EndAge)

        let heaviest = Array.max weights
        let load = Problem.totalLoad problem

        { Problem = problem
          Weights =
            weights
            |> Array.map (fun weight -> max Tuning.Search.leastWeight (weight / heaviest))
          // Dividing by the best weight turns work into time, which matters where repairs dwarf the work.
          Typical = if load > 0.0 then load / float problem.Jobs.Length / heaviest else 1.0
          Grain = Grain.ofProblem problem }
