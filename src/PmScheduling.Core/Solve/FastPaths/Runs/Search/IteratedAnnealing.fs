/// Iterated local search, with a whole anneal as its local search: rounds of anneals from the best plan, on every thread.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.IteratedAnnealing

open PmScheduling.Core

[<Literal>]
let private UsualChains = 4

[<Literal>]
let private MostJobsInGroup = 8000

/// What is done to the best plan before an anneal.
type private Opening =
    | Unchanged
    | Reheated
    | IdealPmCounts
    | OtherPmCounts
    | CriticalSwap
    | AnySwap

/// Anneals take these in turn.
let private smallOpenings: Opening[] =
    [| IdealPmCounts
       Unchanged
       CriticalSwap
       OtherPmCounts
       CriticalSwap
       AnySwap
       Reheated
       OtherPmCounts |]

/// A big plan gets few anneals, so it takes no opening that is a mere gamble.
let private bigOpenings: Opening[] =
    [| IdealPmCounts
       IdealPmCounts
       CriticalSwap
       Unchanged
       CriticalSwap
       CriticalSwap
       Unchanged
       Unchanged |]

let private perturb
    (rng: Rng)
    (instance: MakespanInstance)
    (opening: Opening)
    (best: Incumbent<Sequences>)
    : Sequences =
    match opening with
    | Unchanged
    | Reheated -> best.Plan
    | IdealPmCounts -> Perturbations.toIdeal instance.Problem best.Value best.Plan
    | OtherPmCounts -> Perturbations.nudge rng instance.Problem best.Value best.Plan
    | CriticalSwap
    | AnySwap -> Perturbations.swapLatest rng instance.Problem (0.25 * instance.Typical, opening = AnySwap) best.Plan
    |> RunPlans.withinMaxAge instance.Problem

/// Each chain anneals the whole plan with settings of its own, and the best wins.
let private race
    (control: Control)
    (rng: Rng)
    (instance: MakespanInstance)
    (round: int, work: float)
    ({ Best = best; Bound = bound }: Bracket<Sequences>)
    : Bracket<Sequences> =
    let count = Restarts.chains control UsualChains
    let each = work / float count

    let chain (index: int) (own: Rng) =
        let opening = smallOpenings[(round * count + index) % smallOpenings.Length]

        let heats =
            Heat.draw own instance each
            |> (if opening = Reheated then Heat.reheated else id)

        let start = perturb own instance opening best

        (RunAnnealing.run (Budget(control, each)) own instance heats (RunAnnealing.Beat(best.Value, bound)) start)
            .Improved
        |> Option.fold (fun _ -> Incumbent.ofSequences instance.Problem) best

    { Best = Restarts.best control rng count best chain; Bound = bound }

/// One anneal in phases; each phase deals the machines into new groups and anneals those side by side.
let private inGroups
    (control: Control)
    (rng: Rng)
    (instance: MakespanInstance)
    (round: int, groups: int, work: float)
    (start: Bracket<Sequences>)
    : Bracket<Sequences> =
    let whole = Heat.draw rng instance work

    let phases =
        int (System.Math.Clamp(work / (5000.0 * float instance.Problem.Jobs.Length), 1.0, 24.0))

    let waves = (groups + control.Threads - 1) / control.Threads

    let mutable current =
        perturb rng instance bigOpenings[round % bigOpenings.Length] start.Best

    let mutable bracket = start

    for phase in 0 .. phases - 1 do
        if not (control.ShouldStop() || Bracket.isClosed bracket) then
            let heats =
                Heat.between whole (float phase / float phases), Heat.between whole (float (phase + 1) / float phases)

            let purpose = RunAnnealing.Beat(bracket.Best.Value, bracket.Bound)

            let seconds =
                control.TimeLimit
                |> ValueOption.map (fun limit -> (limit - control.Elapsed()) / float ((phases - phase) * waves))

            let improveGroup (own: Rng) (part: MakespanInstance) (sequences: Sequences) =
                let turn =
                    { control with
                        TimeLimit = seconds |> ValueOption.map (fun time -> control.Elapsed() + time) }

                match
                    RunAnnealing.run (Budget(turn, work / float (phases * groups))) own part heats purpose sequences
                with
                | { Improved = Some improved } when phase = phases - 1 -> improved
                | result -> result.Last

            current <- MachineGroups.improve control rng instance groups improveGroup current
            bracket <- Bracket.withPlan (Incumbent.ofSequences instance.Problem current) bracket
            Bracket.report control bracket

    bracket

/// How many groups of machines to anneal apart. Below two, the plan is annealed whole.
let private groupCount (control: Control) (problem: Problem) : int =
    let chains = Restarts.chains control UsualChains

    // Without wear, or with tied jobs, good moves are rare, and a group would hide most partners.
    let hasManyMoves =
        Array.exists Upkeep.costsTime problem.Machines
        && not (Problem.restrictsMachines problem)

    if problem.Jobs.Length < (if hasManyMoves then 500 else 50_000) then
        1
    else
        min (chains * (1 + problem.Jobs.Length / (chains * MostJobsInGroup))) (problem.Machines.Length / 4)

/// A small plan stagnates early in each anneal, so it is given more work in the same time.
let usualWork (problem: Problem) : float =
    let jobs = float problem.Jobs.Length
    min (2e6 * jobs * jobs) (if jobs < 100.0 then 1.4e9 else 7e8) + 4e4 * jobs

/// Spends `work` on rounds that double in length: good plans come early, and the best ones get time. On a small problem
/// many rounds beat one long one, so their length is capped. It goes on from a search that has spent `earlier`.
let improve
    (rng: Rng)
    (instance: MakespanInstance)
    (earlier: float, work: float)
    (control: Control)
    (start: Bracket<Sequences>)
    : Bracket<Sequences> =
    let jobs = float instance.Problem.Jobs.Length
    let groups = groupCount control instance.Problem
    let shortest = 2e5 + 6000.0 * jobs
    let skipped = int (ceil (System.Math.Log2(1.0 + earlier / shortest)))

    let length (round: int) =
        min (4e4 * jobs * jobs) (max shortest (max earlier (0.5 * shortest) * 2.0 ** float round))

    let play (round: int) (share: float) (bracket: Bracket<Sequences>) =
        let next =
            if groups >= 2 then
                inGroups control rng instance (skipped + round, groups, share) bracket
            else
                race control rng instance (skipped + round, share) bracket

        Bracket.report control next
        next

    Restarts.inRounds (Budget(control, work)) length Bracket.isClosed play start
