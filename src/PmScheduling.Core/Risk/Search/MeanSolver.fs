/// The mean makespan of the ideal shop: a good plan for the makespan, then simulated annealing with restarts.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.MeanSolver

open PmScheduling.Core

let supports: Features = Features.idealShop.Add(Feature.Minimises Makespan)

/// A plan with the forecast whose mean is its value.
type private Valued = Incumbent<Sequences * Forecast>

/// A round's work for each chain without a time limit, its share of the time left under one, and its relative heat.
type private Round = { Work: float; Share: float; Heat: float }

/// A cool round takes the easy gains, so that the grid of the next fits the plans that matter.
let private rounds: Round[] =
    [| { Work = 2e7; Share = 0.05; Heat = 0.05 }
       { Work = 2.5e8; Share = 0.6; Heat = 1.0 }
       { Work = 1e8; Share = 1.0; Heat = 0.3 } |]

/// The share of a time limit, or of its usual work, that the makespan gets.
[<Literal>]
let private MakespanShare = 0.25

/// The chains of each round without a time limit. It is fixed so that the threads cannot change the plan.
[<Literal>]
let private Chains = 2

/// Under a time limit, a problem too small to use all the time gets this many rounds.
[<Literal>]
let private MostRounds = 15

let private valued (stream: int) (problem: Problem) (plan: Sequences) : Valued =
    let forecast = MeanMakespan.forecast stream problem plan
    { Plan = plan, forecast; Value = forecast.Mean }

let private isSampled (plan: Valued) : bool = (snd plan.Plan).Sampled

/// The work and the first temperature of one chain.
let private effort (control: Control) (problem: Problem) (round: Round) (start: Sequences) : float * float =
    let jobs, machines = float problem.Jobs.Length, float problem.Machines.Length
    let enough = 2e4 * (jobs + 1.0) ** 3.0

    let work, expected =
        match control.TimeLimit with
        | ValueSome limit -> enough, min enough (1e9 * (limit - control.Elapsed()))
        | ValueNone -> min enough round.Work, min enough round.Work

    // A move shifts one machine's end by part of a job, and each machine is last about 1 / m of the time.
    // Heat undoes the packing of the start, so it falls where there is too little work to pack again.
    let steps =
        start
        |> Array.sumBy (fun sequence -> float (min sequence.Length MeanAnnealing.Window))

    let scale = Problem.totalLoad problem / jobs / min jobs machines
    0.05 * round.Heat * scale * min 1.0 (max 0.0 expected / (4e5 * steps)), work

let private anneal (control: Control) (rng: Rng) (problem: Problem) (round: Round) (held: Valued) : Valued =
    let start, forecast = held.Plan
    let setting = effort control problem round start

    let chains =
        if problem.Machines.Length > 1000 then
            1
        else
            min 16 (Restarts.chains control Chains)

    let unpriced: Incumbent<Sequences> = { Plan = start; Value = infinity }

    let found =
        Restarts.best control rng chains unpriced (fun _ own ->
            MeanAnnealing.run control own problem (start, EndDistribution.gridFor forecast) setting
            |> ValueOption.defaultValue unpriced)

    if found.Value < infinity then
        valued MeanMakespan.ComparingStream problem found.Plan
    else
        held

let private improve (control: Control) (problem: Problem) (bound: float) (start: Valued) : Valued =
    let rng = Rng(control.Seed, 1)

    let stage (number: int) =
        let round = rounds[if number < rounds.Length then number else 1 + number % 2]

        Stages.stage round.Share (fun own bracket ->
            let next = Bracket.withPlan (anneal own rng problem round bracket.Best) bracket

            if not (isSampled next.Best) then
                Bracket.report control next

            next)

    let stages =
        List.init (if control.TimeLimit.IsSome then MostRounds else rounds.Length) stage

    let best =
        (Stages.run (Control.quiet control) stages { Best = start; Bound = bound }).Best

    // The winner on a sample owes something to luck, so it is valued afresh.
    if isSampled best && best.Value < start.Value then
        Incumbent.better start (valued MeanMakespan.ReportStream problem (fst best.Plan))
    else
        best

let private search (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome * float =
    // A makespan is not a value of this objective, so it must not be reported as one.
    let quiet = Control.quiet (Control.stage MakespanShare control)
    let nominal = MakespanSolver.solveWith MakespanShare quiet problem initial
    let began = Control.now control
    let starts = ValueOption.toList initial @ [ nominal.Sequences ]

    let start =
        starts
        |> List.map (valued MeanMakespan.ReportStream problem)
        |> List.reduce Incumbent.better

    let valuing = (Control.now control - began) / float starts.Length
    control.Report start.Value nominal.LowerBound

    // The last round's plan is still to be gathered and valued when its time is up.
    let searching =
        Control.keepBack ((if isSampled start then 2.5 else 1.5) * valuing) control

    let best = improve searching problem nominal.LowerBound start

    { nominal with
        Plan = Plan.ofSequences (fst best.Plan)
        Interrupted = searching.ShouldStop() },
    best.Value

/// Gives the outcome with its `MeanMakespan.value`, which is never above that of `initial`.
/// The problem's objective is `Makespan`, whose bounds all hold for the mean.
let solve (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome * float =
    Features.require "The annealing of the mean" supports problem

    let meanIsNominal =
        (problem.Machines.Length = 1 && not (Problem.hasReleases problem))
        || Problem.totalLoad problem = 0.0

    if meanIsNominal then
        let outcome = MakespanSolver.solve control problem initial
        outcome, Timeline.value problem outcome.Sequences
    else
        search control problem initial
