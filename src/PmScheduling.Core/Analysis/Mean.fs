/// The mean of a problem's objective over random failures. For total cost it includes the wear left behind.
/// It depends on the plan alone.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.Mean

open System
open PmScheduling.Core

/// The nanoseconds, roughly, for which a plan is played, and the limits on its trials.
let private playWork, fewestTrials, mostTrials = 6e7, 24.0, 40_000.0

/// Once in so many trials, the playing stops if the standard error is below this share of the mean.
let private trialsPerLook, enoughPrecision = 1000, 5e-4

/// Plans that are compared meet the same failures, so this share of the trials tells them apart.
let private comparingShare = 0.25

/// The random stream behind reported values. No search and no `Simulation` uses it.
[<Literal>]
let ReportStream = 1

/// The random stream on which a search compares its results.
[<Literal>]
let ComparingStream = 2

/// The value of a plan that has no mean: it can outlast a calendar, or has too many breakdowns to play.
[<Literal>]
let Unknown = 1e300

/// The terms that the mean is of.
let terms (problem: Problem) : Terms =
    { Terms.ofProblem problem with
        WearLeft = if problem.Objective = TotalCost && Upkeep.isInMoney problem then 1.0 else 0.0 }

/// The weighted terms of a plan at its planned times.
let private planned (problem: Problem) (plan: Plan) : float =
    let weights, totals =
        terms problem, Timeline.totals (Shop.withUpkeep (Shop.create problem)) plan

    Terms.weigh &weights &totals

/// True if a failure can delay any job of the plan.
let isRandom (problem: Problem) (sequences: Sequences) : bool =
    let works (machine: int) (item: int) =
        Item.isJob item && Problem.work problem item machine > 0.0

    Array.indexed sequences
    |> Array.exists (fun (machine, steps) ->
        Wear.losesTime problem.Machines[machine] && Array.exists (works machine) steps)

/// True if random failures can change the plan's value by more than their own expected cost.
let private dependsOnLuck (problem: Problem) (plan: Plan) : bool =
    let weights = terms problem

    isRandom problem plan.Sequences
    && (weights.Makespan > 0.0
        || problem.Jobs
           |> Array.exists (fun job -> Terms.pressure &weights &job Double.MaxValue > 0.0))

/// A trial's totals have its real times, and the expected cost of its failures, which has no sampling error.
let private played (stream: int) (problem: Problem) (plan: Plan) : float =
    let playback, weights = Playback.create problem plan, Terms.ofProblem problem
    let share = if stream = ReportStream then 1.0 else comparingShare

    let trials =
        int (share * Math.Clamp(playWork / Player.work playback, fewestTrials, mostTrials))

    let player = Player playback
    let mutable count = 0
    let mutable sum = 0.0
    let mutable squares = 0.0
    let mutable isDone = Player.breakdowns playback > Player.MostBreakdowns
    let mutable isKnown = not isDone

    while not isDone do
        let totals = player.Play(Int32.MinValue + stream, count).State.Totals
        let value = Terms.weigh &weights &totals
        count <- count + 1
        sum <- sum + value
        squares <- squares + value * value
        isKnown <- not (Player.outlastsCalendar problem totals.Makespan)

        let isPrecise =
            count % trialsPerLook = 0
            && problem.Objective <> Makespan
            && sqrt (max 0.0 (squares - sum * sum / float count)) < enoughPrecision * sum

        isDone <- count = trials || not isKnown || isPrecise

    if isKnown then
        let wearLeft = planned problem plan - Timeline.planValue problem plan

        let floor =
            MeanRelaxations.ofProblem problem
            |> List.map (fun each -> Timeline.planValue each plan)
            |> List.max

        wearLeft + MeanMakespan.clearOf floor (sum / float count)
    else
        Unknown

/// It is never below the plan's value in any of the `MeanRelaxations`, and so never below a bound.
let valueOn (stream: int) (problem: Problem) (plan: Plan) : float =
    if Features.cover Exposure.supports problem then
        (MeanMakespan.forecast stream problem plan.Sequences).Mean
    elif dependsOnLuck problem plan then
        played stream problem plan
    else
        planned problem plan

let value (problem: Problem) (plan: Plan) : float = valueOn ReportStream problem plan
