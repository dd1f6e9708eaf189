/// A memetic algorithm for parallel machines without PMs. A child takes the order of its jobs from two plans, list
/// scheduling gives them machines, and a short, cool annealing improves the result.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SequenceEngine.MemeticSearch

open PmScheduling.Core

/// A plan, with what crossover and distance read from it.
[<NoEquality; NoComparison>]
type private Parent =
    {
        Sequences: Sequences
        /// The jobs, by their starts.
        Order: int[]
        Starts: float[]
        /// The job before each on its machine, or -1.
        Previous: int[]
    }

/// A child loses its parents' PMs and batches, and a population needs work that grows as about n⁴ to converge.
let suits (model: SearchModel) (work: float) : bool =
    let problem = model.Problem

    problem.Machines.Length > 1
    && work >= 15.0 * float problem.Jobs.Length ** 4.0
    && not (SearchModel.isRugged model)
    && not (problem.Machines |> Array.exists (Objective.pmMayHelp problem))

let private parentOf (problem: Problem) (plan: Sequences) : Parent =
    let starts = Array.zeroCreate<float> problem.Jobs.Length
    let previous = Array.create problem.Jobs.Length -1

    for index in 0 .. plan.Length - 1 do
        let mutable last = -1

        for step in Timeline.steps problem index plan[index] do
            if step.Item <> Step.Pm then
                starts[step.Item] <- step.Start
                previous[step.Item] <- last
                last <- step.Item

    { Sequences = plan
      Order = RadixSort.ascending starts
      Starts = starts
      Previous = previous }

/// The broken-pairs distance, which does not tell like machines apart.
let private distance (one: Parent) (other: Parent) : float =
    let mutable broken = 0

    for job in 0 .. one.Previous.Length - 1 do
        broken <- broken + (if one.Previous[job] = other.Previous[job] then 0 else 1)

    float broken

/// Half the time the order of the mean starts, and otherwise linear order crossover.
let private cross (rng: Rng) (one: Parent) (other: Parent) : int[] =
    if rng.Next 2 = 0 then
        let share = 0.3 + 0.4 * rng.NextFloat()

        (one.Starts, other.Starts)
        ||> Array.map2 (fun first second -> first + share * (second - first))
        |> RadixSort.ascending
    else
        let cuts = Array.init 2 (fun _ -> rng.Next(one.Order.Length + 1)) |> Array.sort
        let kept = one.Order[cuts[0] .. cuts[1] - 1]
        other.Order |> Array.except kept |> Array.insertManyAt cuts[0] kept

/// Never worse than `held`.
let improve
    (budget: Budget)
    (model: SearchModel)
    (bound: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let problem = model.Problem
    let jobs = problem.Jobs.Length
    let moves = SequenceMove.table model

    let ofOrder (order: int[]) =
        let singly = { Size = 1.0; LookAhead = 0.0; Thrift = 1.0 }

        BatchScheduler(model, Array.zeroCreate jobs, order, singly).Run(fun () -> false)
        |> ValueOption.defaultValue held.Plan
        |> parentOf problem

    let found (rank: int) (random: Rng) =
        if rank = 0 then
            parentOf problem held.Plan
        else
            Array.init jobs (fun _ -> random.NextFloat()) |> RadixSort.ascending |> ofOrder

    let anneal (each: Budget) (random: Rng) (start: Parent) =
        let heat = 0.4 * 0.2 ** random.NextFloat()

        let settings =
            { Work = each.Work
              Heat = heat
              Rise = ValueNone
              Fall = 0.2
              Finish = ValueNone }

        let reached =
            MultiStart.anneal each.Control model moves settings bound random start.Sequences

        { Plan = parentOf problem reached.Plan; Value = reached.Value }

    let species =
        { Found = found
          Cross = fun random one other -> ofOrder (cross random one other)
          Distance = distance
          Improve = anneal
          Shortest = 200.0 * float jobs ** 2.0
          Breadth = 1.0 }

    let express (parent: Parent) =
        Incumbent.ofSequences problem parent.Sequences

    (Population.evolve species express budget rng { Best = held; Bound = bound }).Best
