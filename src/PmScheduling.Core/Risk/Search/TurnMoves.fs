/// Random changes to any plan, written as one list of steps in about the order of their times.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.TurnMoves

open System
open PmScheduling.Core

type private Move =
    | RelocateJob
    | SwapJobs
    | AddPm
    | DropPm
    | ShiftPm

let private moves: MoveTable<Move> =
    MoveTable [ RelocateJob, 5.0; SwapJobs, 5.0; AddPm, 1.0; DropPm, 1.0; ShiftPm, 2.0 ]

let stepsOf (playback: Playback) : (Turn * int)[] =
    playback.Turns
    |> Seq.sortBy (fun turn -> if playback.IsOrdered then 0.0 else turn.Planned.Taken)
    |> Seq.map (fun turn -> { turn.Turn with Places = [||] }, turn.Planned.Item)
    |> Seq.toArray

/// Leaves out each PM that no job directly follows, unless it is fixed.
let private withoutStrayPms (problem: Problem) (steps: (Turn * int)[]) : (Turn * int)[] =
    let left = Array.zeroCreate<int> problem.Machines.Length
    let jobFollows = Array.zeroCreate<bool> problem.Machines.Length
    let kept = ResizeArray<Turn * int> steps.Length

    for turn, _ in steps do
        left[turn.Machine] <- left[turn.Machine] + 1

    for at in steps.Length - 1 .. -1 .. 0 do
        let { Turn.Machine = index }, item = steps[at]
        let first = problem.Machines[index].Fixed
        left[index] <- left[index] - 1

        let followsFixedPm =
            left[index] = first.Length && Array.tryLast first = Some Step.Pm

        if
            item <> Step.Pm
            || left[index] < first.Length
            || (jobFollows[index] && not followsFixedPm)
        then
            kept.Add steps[at]

        jobFollows[index] <- item <> Step.Pm

    kept.Reverse()
    kept.ToArray()

/// The plan of these steps, if they break no rule of the shop.
let tryPlan (problem: Problem) (isOrdered: bool) (steps: (Turn * int)[]) : Plan voption =
    let isDone = Array.zeroCreate<bool> problem.Jobs.Length

    let mayComeNext (turn: Turn, item: int) =
        item = Step.Pm
        || (isDone[item] <- true

            Job.mayRunOn turn.Machine problem.Jobs[item]
            && Array.forall (Array.get isDone) problem.Jobs[item].After)

    let suits (index: int) (sequence: int[]) =
        let first = problem.Machines[index].Fixed

        Array.truncate first.Length sequence = first
        && (Timeline.overdue problem index sequence).Length = 0

    if Array.forall mayComeNext steps then
        let plan = Plan.ofTurns problem.Machines.Length (withoutStrayPms problem steps)

        if Array.mapi suits plan.Sequences |> Array.contains false then ValueNone
        elif isOrdered then ValueSome plan
        else ValueSome(Plan.ofSequences plan.Sequences)
    else
        ValueNone

/// A changed copy of steps that hold at least one job, or none if the move drawn found nothing to change.
let propose (problem: Problem) (rng: Rng) (steps: (Turn * int)[]) : (Turn * int)[] voption =
    let reach = 2 * problem.Machines.Length + 2

    let near (at: int) (count: int) =
        if rng.Next 3 = 0 then
            rng.Next count
        else
            Math.Clamp(at + rng.Next(2 * reach + 1) - reach, 0, count - 1)

    let find (isPm: bool) (from: int) =
        seq { from .. from + steps.Length - 1 }
        |> Seq.map (fun at -> at % steps.Length)
        |> Seq.tryFind (fun at -> (snd steps[at] = Step.Pm) = isPm)

    let moved (at: int) (step: Turn * int) =
        ValueSome(steps |> Array.removeAt at |> Array.insertAt (near at steps.Length) step)

    let move = moves.Draw rng

    match move, find (move.IsDropPm || move.IsShiftPm) (rng.Next steps.Length) with
    | _, None -> ValueNone
    | RelocateJob, Some at ->
        let allowed = Problem.machinesOf problem (snd steps[at])
        moved at ({ Machine = allowed[rng.Next allowed.Length]; Places = [||] }, snd steps[at])
    | SwapJobs, Some at ->
        let other = defaultArg (find false (near at steps.Length)) at
        let swapped = Array.copy steps
        swapped[at] <- fst steps[at], snd steps[other]
        swapped[other] <- fst steps[other], snd steps[at]
        ValueSome swapped
    | AddPm, Some at when Objective.pmMayHelp problem problem.Machines[(fst steps[at]).Machine] ->
        ValueSome(Array.insertAt at (fst steps[at], Step.Pm) steps)
    | AddPm, _ -> ValueNone
    | DropPm, Some at -> ValueSome(Array.removeAt at steps)
    | ShiftPm, Some at -> moved at steps[at]
