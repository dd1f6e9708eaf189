/// Plays a trial by appending its steps in turn, each with the repairs that it draws. Repairs wait for nobody.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.ListPlayer

open System
open PmScheduling.Core

/// The turn's step if it came next, with its tools or its crew free at `free`, and `lost` to repairs.
let inline stepOf (playback: Playback) (trial: Trial) (index: int) (free: float) (lost: float) : TimedStep =
    let turn = &playback.Turns[index]

    let machine, state =
        playback.Problem.Machines[turn.Turn.Machine], trial.Shop.State turn.Turn.Machine

    let item, hazard = turn.Planned.Item, turn.Planned.After.Hazard

    if item = Step.Pm then
        let step = Step.pmWith (fun _ -> hazard) machine free state
        trial.Wait(turn.Turn.Machine, state.Clock, step.Start)
        step
    else
        let ready = trial.Shop.InputsReady item

        Step.jobWith
            (fun _ -> hazard)
            (fun _ -> lost)
            machine
            playback.Problem.Jobs
            item
            turn.Planned.Work
            free
            ready
            state

let play (playback: Playback) (trial: Trial) : unit =
    for index in 0 .. playback.Turns.Length - 1 do
        let turn = &playback.Turns[index]

        let free =
            if playback.IsOrdered then
                trial.Shop.ResourcesFree(turn.Turn, turn.Planned.Item)
            else
                0.0

        let allowed =
            if turn.Behind < 0 then free else Math.Max(free, trial.Ends[turn.Behind])

        let lost = trial.Failures[turn.Turn.Machine].Through turn.Planned.Failures
        trial.Commit(index, stepOf playback trial index allowed lost)
