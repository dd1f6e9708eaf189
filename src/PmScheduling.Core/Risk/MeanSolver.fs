/// The default method for the mean makespan: a good plan for the makespan, then rounds of annealing.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.MeanSolver

[<NoEquality; NoComparison>]
type private Valued = { Plan: Sequences; Forecast: Forecast }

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

/// Under a time limit, the search ends after this many rounds in a row without a gain.
[<Literal>]
let private Patience = 8

/// The random stream on which the rounds' plans are compared, where they cannot be integrated.
[<Literal>]
let private TrialStream = -2

let private valued (stream: int) (problem: Problem) (plan: Sequences) : Valued =
    { Plan = plan; Forecast = MeanMakespan.forecast stream problem plan }

let private better (first: Valued) (second: Valued) : Valued =
    if second.Forecast.Mean < first.Forecast.Mean then second else first

/// The work and the first temperature of one chain.
let private effort (control: Control) (problem: Problem) (round: Round) (best: Valued) : float * float =
    let jobs, machines = float problem.Jobs.Length, float problem.Machines.Length
    let enough = 2e4 * (jobs + 1.0) ** 3.0

    let work, expected =
        match control.TimeLimit with
        | ValueSome limit -> enough, min enough (1e9 * (limit - control.Elapsed()))
        | ValueNone -> min enough round.Work, min enough round.Work

    // A move shifts one machine's end by part of a job, and each machine is last about 1 / m of the time.
    // Heat undoes the packing of the start, so it falls where there is too little work to pack again.
    let steps =
        best.Plan
        |> Array.sumBy (fun sequence -> float (min sequence.Length MeanAnnealing.Window))

    let scale = Problem.totalLoad problem / jobs / min jobs machines
    0.05 * round.Heat * scale * min 1.0 (max 0.0 expected / (4e5 * steps)), work

let private anneal (control: Control) (problem: Problem) (number: int) (best: Valued) : Valued =
    let round = rounds[if number < rounds.Length then number else 1 + number % 2]
    let stage = Control.stage round.Share control

    let start, setting =
        (best.Plan, Curve.gridFor best.Forecast), effort stage problem round best

    let chains =
        if problem.Machines.Length > 1000 then 1
        elif control.TimeLimit.IsSome then min control.Threads 16
        else Chains

    let results = Array.create chains None

    Control.forEach control chains (fun chain ->
        results[chain] <- MeanAnnealing.run stage (Rng(control.Seed, 1000 * number + chain)) problem start setting)

    match Array.choose id results with
    | [||] -> best
    | found -> Array.minBy snd found |> fst |> valued TrialStream problem |> better best

let private improve (control: Control) (problem: Problem) (bound: float) (start: Valued) : Valued =
    let mutable best = start
    let mutable number = 0
    let mutable lastGain = 0

    let isOver (number: int) (lastGain: int) =
        if control.TimeLimit.IsSome then
            number - lastGain > Patience
        else
            number = rounds.Length

    while not (
        Proof.meets bound best.Forecast.Mean
        || isOver number lastGain
        || control.ShouldStop()
    ) do
        let next = anneal control problem number best

        if not (Proof.meets next.Forecast.Mean best.Forecast.Mean) then
            lastGain <- number

        if not next.Forecast.Sampled then
            control.Report next.Forecast.Mean bound

        best <- next
        number <- number + 1

    // The winner on a sample owes something to luck, so it is valued afresh.
    if best.Forecast.Sampled && best.Forecast <> start.Forecast then
        better start (valued MeanMakespan.ReportStream problem best.Plan)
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
        |> List.reduce better

    let valuing = (Control.now control - began) / float starts.Length
    control.Report start.Forecast.Mean nominal.LowerBound

    // The last round's plan is still to be gathered and valued when its time is up.
    let searching =
        Control.keepBack ((if start.Forecast.Sampled then 2.5 else 1.5) * valuing) control

    let best = improve searching problem nominal.LowerBound start
    { nominal with Plan = Plan.ofSequences best.Plan; Interrupted = searching.ShouldStop() }, best.Forecast.Mean

/// Gives the outcome with its `MeanMakespan.value`, which is never above that of `initial`.
/// The problem's objective is `Makespan`, whose bounds all hold for the mean.
let solve (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome * float =
    let meanIsNominal =
        not (Array.exists Wear.losesTime problem.Machines)
        || (problem.Machines.Length = 1 && not (Problem.hasReleases problem))
        || Problem.totalLoad problem = 0.0

    if meanIsNominal then
        let outcome = MakespanSolver.solve control problem initial
        outcome, Timeline.value problem outcome.Sequences
    else
        search control problem initial
