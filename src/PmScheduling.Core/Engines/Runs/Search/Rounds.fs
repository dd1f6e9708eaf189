/// One round of the makespan search: a whole anneal from the best plan, on every thread.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Rounds

/// Without a time limit the work is dealt to this many lanes, so that the plan does not depend on the threads.
[<Literal>]
let private FixedLanes = 4

[<Literal>]
let private MostJobsInGroup = 8000

let private lanes (control: Control) : int =
    if control.TimeLimit.IsSome then control.Threads else FixedLanes

let private plan (rng: Rng) (shop: Shop) (bound: float) (best: float) (work: int64) : Anneal =
    let hot, cold = Cooling.draw rng shop (float work / float shop.Problem.Jobs.Length)

    { Hot = hot
      Cold = cold
      Work = work
      Best = best
      Bound = bound
      Grain = shop.Grain }

/// Where the anneal numbered `turn` starts. A big plan gets few anneals, so it takes no kick that is a mere gamble.
let private opening (rng: Rng) (shop: Shop) (turn: int) (gambles: bool) (best: Incumbent<Sequences>) : Sequences =
    let margin = 0.25 * shop.Typical

    match turn % 8 with
    | 0 -> Kicks.toIdeal shop.Problem best.Value best.Plan
    | 1 when not gambles -> Kicks.toIdeal shop.Problem best.Value best.Plan
    | 2
    | 4 -> Kicks.swapLatest rng shop.Problem (margin, false) best.Plan
    | 5 -> Kicks.swapLatest rng shop.Problem (margin, gambles) best.Plan
    | 3
    | 7 when gambles -> Kicks.nudge rng shop.Problem best.Value best.Plan
    | _ -> best.Plan

/// Each lane anneals the whole plan with settings of its own, and the best wins.
let private race
    (control: Control)
    (rng: Rng)
    (shop: Shop)
    (bound: float)
    (round: int, work: int64)
    (best: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let count = lanes control
    let results = Array.create count best
    let seed = int (rng.NextBits())

    Control.forEach control count (fun lane ->
        if not (control.ShouldStop()) then
            let own = Rng(seed, lane)
            let turn = round * count + lane
            let usual = plan own shop bound best.Value (work / int64 count)

            let anneal =
                if turn % 8 = 6 then { usual with Hot = Cooling.melting usual.Hot } else usual

            (LayoutPlans.toLayout shop.Problem (opening own shop turn true best)
             |> Annealer.run control own (Shop.uncapped shop) anneal)
                .Improved
            |> Option.iter (fun found -> results[lane] <- Shop.incumbent shop found))

    Array.fold Shop.better best results

/// One anneal in stretches; each stretch deals the machines into new groups and anneals those side by side.
let private share
    (control: Control)
    (rng: Rng)
    (shop: Shop)
    (bound: float)
    (round: int, groups: int, work: int64)
    (best: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let whole = plan rng shop bound best.Value work

    let stretches =
        int (System.Math.Clamp(work / (500L * int64 shop.Problem.Jobs.Length), 1L, 24L))

    let mutable current = opening rng shop round false best
    let mutable found = best

    for stretch in 0 .. stretches - 1 do
        if not (control.ShouldStop() || Proof.meets bound found.Value) then
            let seed = int (rng.NextBits())
            let stage = Control.stage (1.0 / float (stretches - stretch)) control
            let waves = (groups + control.Threads - 1) / control.Threads

            let span =
                stage.TimeLimit
                |> ValueOption.map (fun limit -> (limit - stage.Elapsed()) / float waves)

            let anneal =
                { whole with
                    Hot = Heat.between whole.Hot whole.Cold (float stretch / float stretches)
                    Cold = Heat.between whole.Hot whole.Cold (float (stretch + 1) / float stretches)
                    Work = 1L + work / int64 (stretches * groups)
                    Best = found.Value }

            let improveGroup (group: int) (part: Shop) (sequences: Sequences) =
                let turn =
                    { control with
                        TimeLimit = span |> ValueOption.map (fun time -> control.Elapsed() + time) }

                let result =
                    LayoutPlans.toLayout part.Problem sequences
                    |> Annealer.run turn (Rng(seed, group)) (Shop.uncapped part) anneal

                match result.Improved with
                | Some improved when stretch = stretches - 1 -> improved
                | _ -> result.Last.Value

            current <- MachineGroups.improve control rng shop groups improveGroup current
            found <- Shop.better found (Shop.incumbent shop current)
            control.Report found.Value bound

    found

/// Spends about `work` on improving `best`, and stops early at `bound`.
let run
    (control: Control)
    (rng: Rng)
    (shop: Shop)
    (bound: float)
    (round: int, work: int64)
    (best: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let problem = shop.Problem
    let count = lanes control
    let wanted = count * (1 + problem.Jobs.Length / (count * MostJobsInGroup))
    let groups = min wanted (problem.Machines.Length / 4)

    // Without wear, or with tied jobs, good moves are rare, and a group would hide most partners.
    let isLoose =
        Array.exists Wear.losesTime problem.Machines
        && not (Problem.restrictsMachines problem)

    let least = if isLoose then 500 else 50_000

    if groups >= 2 && problem.Jobs.Length >= least then
        share control rng shop bound (round, groups, work) best
    else
        race control rng shop bound (round, work) best
