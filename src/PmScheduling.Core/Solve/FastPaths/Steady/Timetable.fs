namespace PmScheduling.Core.Steady

open PmScheduling.Core

/// A plan without PMs, as each job's machine and start.
[<NoEquality; NoComparison>]
type internal Timetable =
    {
        /// The jobs in an order that respects the routings and each machine's sequence.
        List: int[]
        Homes: int[]
        Starts: float[]
    }

[<RequireQualifiedAccess>]
module internal Timetable =
    let ofPlan (problem: Problem) (plan: Plan) : Timetable =
        let starts = Array.zeroCreate<float> problem.Jobs.Length

        for steps in Timeline.ofPlan problem plan do
            for step in steps do
                if step.Item <> Item.Pm then
                    starts[step.Item] <- step.Start

        { List = Plan.toTurns plan |> Array.map snd |> Item.jobsOf
          Homes = Plan.homes starts.Length plan.Sequences
          Starts = starts }

    let toPlan (problem: Problem) (timetable: Timetable) : Plan =
        timetable.List
        |> Array.map (fun job -> Turn.on timetable.Homes[job], job)
        |> Plan.ofTurns problem.Machines.Length

    /// Path relinking: a point on the way from one timetable to another. Each start is a weighted mean of its two
    /// starts, so every order of two jobs that both agree on is kept.
    let between (rng: Rng) (one: Timetable) (other: Timetable) : Timetable =
        let share = Tuning.leastChildShare + Tuning.childSpread * rng.NextFloat()

        let starts =
            Array.map2 (fun here there -> (1.0 - share) * here + share * there) one.Starts other.Starts

        { List =
            one.List
            |> Array.map (Array.get starts)
            |> RadixSort.ascending
            |> Array.map (Array.get one.List)
          Homes = Array.map2 (fun here there -> if rng.Chance share then there else here) one.Homes other.Homes
          Starts = starts }

    /// How far the jobs' starts are apart in all, where another machine counts as `moved`.
    let distance (moved: float) (one: Timetable) (other: Timetable) : float =
        let mutable sum = 0.0

        for job in 0 .. one.Starts.Length - 1 do
            sum <-
                sum
                + abs (one.Starts[job] - other.Starts[job])
                + (if one.Homes[job] = other.Homes[job] then 0.0 else moved)

        sum

    /// Runs `search` within a population. It needs about `shortest` of work to be of use.
    let evolve
        (shop: ShopIndex)
        (founder: Rng -> Plan)
        (shortest: float)
        (search: Budget -> Rng -> Timetable -> Incumbent<Timetable>)
        (budget: Budget)
        (bracket: Bracket<Plan>)
        : Bracket<Plan> =
        let problem = shop.Problem

        let species =
            { Found = fun rank rng -> ofPlan problem (if rank = 0 then bracket.Best.Plan else founder rng)
              Cross = between
              Distance = distance shop.MeanLength
              Improve = search
              Shortest = shortest }

        Population.evolve
            species
            (toPlan problem >> Incumbent.ofPlan problem)
            budget
            (Rng(budget.Control.Seed, 14))
            bracket
