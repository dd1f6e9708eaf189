/// Plays a trial by appending its steps in turn, each with the repairs that it draws. Repairs wait for nobody.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.ListPlayer

open System
open PmScheduling.Core

/// The turn's step if it came next, with its tools or its crew free at `free`, and `lost` to repairs.
let inline stepOf (playback: Playback) (trial: Trial) (index: int) (free: float) (lost: float) : TimedStep =
    let turn = &playback.Turns[index]

    let machine, state =
        playback.Problem.Machines[turn.Turn.Asset], trial.State.State(turn.Turn.Asset)

    let item, hazard = turn.Planned.Item, turn.Planned.After.Hazard

    if item = Item.Pm then
        let step = Step.pmWith (fun _ -> hazard) machine free state
        trial.Wait(turn.Turn.Asset, state.Clock, step.Start)
        step
    else
        let ready = trial.State.InputsReady item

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

        let demands = Shop.demands playback.Shop turn.Turn.Asset turn.Planned.Item
        let free = trial.State.Free(demands, turn.Turn.Places, Phase.Throughout)

        let allowed =
            if turn.Behind < 0 then free else Math.Max(free, trial.Ends[turn.Behind])

        let lost = trial.Failures[turn.Turn.Asset].Through turn.Planned.Failures
        trial.Commit(index, stepOf playback trial index allowed lost)
