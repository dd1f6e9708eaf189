/// The mean, over random failures, of the time at which the last job ends. It depends on the plan alone.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.MeanMakespan

open System
open PmScheduling.Core

/// The nanoseconds, roughly, that a plan too large to integrate is simulated for.
[<Literal>]
let private SampleWork = 2e7

/// The same for a plan that is played trial by trial.
[<Literal>]
let private PlayWork = 6e7

/// The random stream behind reported values. No search and no `Simulation` uses it.
[<Literal>]
let ReportStream = 1

/// The random stream on which a search compares its results.
[<Literal>]
let ComparingStream = 2

/// The value of a plan that has no mean: it can outlast a calendar, or has too many breakdowns to play.
[<Literal>]
let Unknown = 1e300

/// True if a failure can delay any job of the plan.
let isRandom (problem: Problem) (sequences: Sequences) : bool =
    let works (machine: int) (item: int) =
        item <> Item.Pm && Problem.work problem item machine > 0.0

    Array.indexed sequences
    |> Array.exists (fun (machine, steps) ->
        Wear.losesTime problem.Machines[machine] && Array.exists (works machine) steps)

/// The true mean is at least `floor`. Staying clear of it stops an error from passing for a proof.
let private clearOf (floor: float) (estimate: float) : float =
    max estimate (floor * (1.0 + 2.0 * Proof.Tolerance))

/// Simulates whole periods.
let sample (stream: int) (floor: float) (machines: Exposure[]) : Forecast =
    let work (exposure: Exposure) =
        exposure.Periods
        |> Array.sumBy (fun period -> 2.0 + Repairs.work exposure.Law period.Failures)

    let trials =
        int (Math.Clamp(SampleWork / Array.sumBy work machines, 24.0, 400_000.0))

    let latest, delays = Array.create trials floor, Array.create trials 0.0
    let source = RngSource(Rng(Int32.MinValue, -stream))

    for exposure in machines do
        Array.Clear delays

        for period in exposure.Periods do
            Trials.advance period.Idle -period.Idle delays trials
            Repairs.add source exposure.Law period.Failures delays trials |> ignore

        // Without idle time the mean delay is known, so its sampling error can be taken out.
        let error =
            match exposure.Periods with
            | [| only |] -> Trials.sumFrom (only.Failures * exposure.Law.Mean) delays trials / float trials
            | _ -> 0.0

        for trial in 0 .. trials - 1 do
            latest[trial] <- Math.Max(latest[trial], exposure.End + delays[trial] - error)

    { Mean = floor + Trials.sumFrom floor latest trials / float trials
      Low = Trials.quantile Integration.Outer latest trials
      High = Trials.quantile (1.0 - Integration.Outer) latest trials
      Sampled = true }

/// True if the mean is proved to be the nominal makespan: one machine always ends last and its repair times
/// simply add up, or all repairs together are lost in rounding.
let private meetsNominal (floor: float) (machines: Exposure[]) : bool =
    match machines |> Array.filter (fun exposure -> exposure.Periods.Length > 0) with
    | [| only |] when only.Periods.Length = 1 && only.End >= floor -> true
    | random ->
        Array.sumBy (fun each -> each.Law.Mean * Exposure.failures each) random
        <= 1e-12 * floor

/// For the problems that `Exposure` supports. The stream matters only to a plan that cannot be integrated.
let forecast (stream: int) (problem: Problem) (sequences: Sequences) : Forecast =
    let machines = Array.mapi (Exposure.ofSequence problem) sequences

    let floor =
        machines |> Array.fold (fun latest exposure -> max latest exposure.End) 0.0

    let nominal = Timeline.value problem sequences

    let relevant =
        machines
        |> Array.map (Exposure.beyond floor >> Exposure.joined)
        |> Array.filter (fun exposure -> exposure.Periods.Length > 0)

    let estimate =
        Integration.tryForecast floor relevant
        |> Option.defaultWith (fun () -> sample stream floor relevant)

    if meetsNominal floor machines then
        { estimate with Mean = nominal }
    else
        { estimate with Mean = clearOf nominal estimate.Mean }

let private played (stream: int) (problem: Problem) (plan: Plan) : float =
    let playback = Playback.create problem plan

    if Player.breakdowns playback > Player.MostBreakdowns then
        Unknown
    else
        // Plans that are compared meet the same failures, so fewer trials tell them apart.
        let share = if stream = ReportStream then 1.0 else 0.25
        let player = Player playback

        let trials =
            int (share * Math.Clamp(PlayWork / Player.work playback, 24.0, 40_000.0))

        let makespans =
            Array.init trials (fun number -> player.Play(Int32.MinValue + stream, number).Makespan)

        let floor =
            MeanRelaxations.ofProblem problem
            |> List.map (fun each -> Timeline.planValue each plan)
            |> List.max

        if Player.outlastsCalendar problem (Array.max makespans) then
            Unknown
        else
            clearOf floor (Array.average makespans)

/// It is never below the plan's makespan in any of the `MeanRelaxations`, and so never below a bound.
let valueOn (stream: int) (problem: Problem) (plan: Plan) : float =
    if Features.cover Exposure.supports problem then
        (forecast stream problem plan.Sequences).Mean
    elif isRandom problem plan.Sequences then
        played stream problem plan
    else
        Timeline.planValue problem plan

let value (problem: Problem) (plan: Plan) : float = valueOn ReportStream problem plan
