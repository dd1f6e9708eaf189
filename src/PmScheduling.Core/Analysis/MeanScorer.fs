/// Gives the general search the mean of an objective to minimise.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.MeanScorer

open System
open PmScheduling.Core

module private Tuning =
    /// The draws that a search samples, and those on which its results are compared. A long list gets fewer: together
    /// they have at most so many lanes.
    let sampleDraws, judgeDraws = 256, 4096

    /// A makespan's gains are small beside its spread, so a short list gets more.
    let makespanDraws (jobCount: int) : int = if jobCount <= 50 then 1024 else 512

    let mostLanes, fewestDraws = 2_500_000, 32

    /// The safety margin on the repairs of the list that is searched, in standard deviations. With it the planned times
    /// show which jobs are at risk, and screen out the moves that are not worth a sample.
    let listMargin = 0.6

    /// The work, and the most trials, for learning how long a breakdown waits for its crew.
    let waitWork, waitTrials = 1e7, 200.0

/// The open time that one failure costs each machine under a plan. Where the crew does the repairs, it waits for a
/// fitter, and the repair goes on only in the crew's hours.
let private timesLost (problem: Problem) (plan: Plan) : float[] =
    let queues = problem.Machines |> Array.map (Playback.queuesForRepair problem)
    let playback = lazy Playback.create problem plan

    if
        not (Array.contains true queues)
        || Player.breakdowns playback.Value > Player.MostBreakdowns
    then
        problem.Machines |> Array.map _.RepairTime
    else
        let player = Player playback.Value

        let pms =
            playback.Value.Turns
            |> Array.sumBy (fun turn -> if queues[turn.Turn.Asset] && turn.Planned.Item = Item.Pm then 1.0 else 0.0)

        let trials =
            Array.init
                (int (Math.Clamp(Tuning.waitWork / Player.work playback.Value, 1.0, Tuning.waitTrials)))
                (fun number ->
                    let trial = player.Play(Mean.ComparingStream, number)

                    let over (figure: int -> float) =
                        Seq.indexed queues
                        |> Seq.sumBy (fun (index, queued) -> if queued then figure index else 0.0)

                    over (Array.get trial.Waits), pms + over (fun index -> trial.Failures[index].Count), trial.Makespan)

        let wait =
            Array.sumBy (fun (waits, _, _) -> waits) trials
            / max 1.0 (Array.sumBy (fun (_, calls, _) -> calls) trials)

        let horizon =
            Calendar.Week
            + min (0.5 * Calendar.End) (trials |> Array.averageBy (fun (_, _, makespan) -> makespan))

        problem.Machines
        |> Array.mapi (fun index machine ->
            let stretch =
                machine.Calendar.OpenTime horizon
                / max 1.0 (machine.PmCalendar.OpenTime horizon)

            if queues[index] then
                wait + stretch * machine.RepairTime
            else
                machine.RepairTime)

let private withRepairTimes (times: float[]) (problem: Problem) : Problem =
    { problem with
        Machines = Array.map2 (fun time (machine: Machine) -> { machine with RepairTime = time }) times problem.Machines }

/// The problem in which each machine's repairs under `plan` take `margin` standard deviations longer than their mean.
let private padded (margin: float) (plan: Plan) (problem: Problem) : Problem =
    let pad (machine: Machine) (steps: TimedStep[]) =
        // One failure at least, or a machine that the plan spares would get a margin without limit.
        let failures = max 1.0 (steps |> Array.sumBy _.Failures)

        machine.RepairTime
        + margin * RepairLaw.spread (RepairLaw.ofMachine machine) failures / failures

    withRepairTimes (Array.map2 pad problem.Machines (Timeline.ofPlan problem plan)) problem

/// The problem whose planned times allow for the waits for a crew, and for a margin of standard deviations on the
/// repairs, where the plan still fits the calendars with them.
let withMargin (margin: float) (problem: Problem) (plan: Plan) : Problem =
    let careful = withRepairTimes (timesLost problem plan) problem |> padded margin plan
    if Timeline.hasRoom careful plan then careful else problem

/// The scorer for the mean, tuned to plans like this one, which must fit the calendars.
let create (problem: Problem) (plan: Plan) : Scorer =
    let objective, lost = Mean.terms problem, timesLost problem plan

    let shop =
        { Shop.create (withMargin Tuning.listMargin problem plan) with
            Upkeep = Upkeep.rates problem }

    let model =
        LaneModel.create shop objective lost (Timeline.totals shop plan).Makespan

    let drawsUpTo (most: int) =
        Math.Clamp(Tuning.mostLanes / max 1 problem.Jobs.Length / 2, Tuning.fewestDraws, most)

    let judge =
        lazy (RiskSample(model, objective, drawsUpTo Tuning.judgeDraws, Int32.MinValue) :> IRiskSample)

    // Lanes are far quicker than trials, but only guess at a queue for repairs, and cannot beat an integral.
    let byLanes (judged: Plan) =
        let steps = ResizeArray<ListStep>()

        let totals =
            Timeline.play shop judged (fun asset step -> steps.Add { Asset = asset; Origin = -1; Timed = step })

        Terms.weigh &objective &totals
        + judge.Value.Load(ReadOnlySpan(steps.ToArray()), &totals)

    let suitsLanes =
        lost = Array.map _.RepairTime problem.Machines
        && not (Features.cover Exposure.supports problem)

    { Shop = shop
      Goal = Goal.minimise { objective with Risk = 1.0 }
      Risk =
        Some
            { Mean = if suitsLanes then byLanes else Mean.valueOn Mean.ComparingStream problem
              Objective = objective
              Sample =
                fun () ->
                    RiskSample(
                        model,
                        objective,
                        drawsUpTo (
                            if problem.Objective = Makespan then
                                Tuning.makespanDraws problem.Jobs.Length
                            else
                                Tuning.sampleDraws
                        ),
                        0
                    ) } }
