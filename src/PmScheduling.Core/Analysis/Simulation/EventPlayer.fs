namespace PmScheduling.Core.Risk

open System
open PmScheduling.Core

/// What a machine's next event is.
[<RequireQualifiedAccess>]
type private MachineEvent =
    /// None: its turn waits for others, or it has no turn left.
    | Blocked = 0
    | StepEnds = 1
    | Breaks = 2
    | RepairEnds = 3
    | PmFallsDue = 4
    | PmEnds = 5

/// Discrete-event simulation of a trial in which crews also repair. A breakdown waits for a free fitter and for the
/// crew's hours. Breakdowns are served first come, first served, and ahead of any PM that has not begun.
[<Sealed>]
type internal EventPlayer(playback: Playback, trial: Trial) =
    let problem, turns = playback.Problem, playback.Turns
    let machines = problem.Machines
    let gates = TurnGates playback
    let queuing = machines |> Array.map (Playback.queuesForRepair problem)

    // Each machine's turns, as a linked list that ends in -1.
    let firstTurn = Array.create machines.Length -1
    let nextTurn = Array.create turns.Length -1

    do
        for index in turns.Length - 1 .. -1 .. 0 do
            nextTurn[index] <- firstTurn[turns[index].Turn.Asset]
            firstTurn[turns[index].Turn.Asset] <- index

    // The crews follow the machines, so that a crew chooses only when all the calls of that moment are in.
    let events =
        TournamentTree(Array.create (machines.Length + problem.Crews.Length) infinity)

    let pending = Array.create machines.Length MachineEvent.Blocked
    let current = Array.copy firstTurn
    let steps = Array.zeroCreate<TimedStep> machines.Length
    let workDone = Array.zeroCreate<float> machines.Length
    let wearDone = Array.zeroCreate<float> machines.Length
    let repairs = Array.zeroCreate<float> machines.Length
    let brokeAt = Array.zeroCreate<float> machines.Length
    let idleFitters = Array.zeroCreate<int> problem.Crews.Length
    let broken = problem.Crews |> Array.map (fun _ -> ResizeArray<int>())
    let duePms = problem.Crews |> Array.map (fun _ -> ResizeArray<int>())

    let schedule (index: int) (event: MachineEvent) (time: float) =
        pending[index] <- event
        events.Set(index, time)

    /// The work into a job by which it has met `wear` of its expected failures: the inverse of H.
    let workAt (machine: Machine) (step: TimedStep) (wear: float) =
        if step.Failures < 1e-6 * step.After.Hazard then
            step.Work * wear / step.Failures
        else
            let hazard = Math.Max(0.0, step.After.Hazard - step.Failures + wear)
            machine.Scale * Math.Pow(hazard, 1.0 / machine.Shape) - step.StartAge

    /// Works on the job from `now` until it ends or the machine breaks.
    let work (index: int) (now: float) =
        let machine, failures, step = machines[index], trial.Failures[index], steps[index]
        let left = step.Failures - wearDone[index]

        if failures.Gap < left then
            wearDone[index] <- wearDone[index] + failures.Gap

            let reached =
                Math.Clamp(workAt machine step wearDone[index], workDone[index], step.Work)

            brokeAt[index] <- machine.Calendar.Place(now, reached - workDone[index], 0.0).Until
            workDone[index] <- reached
            repairs[index] <- failures.Fail()
            schedule index MachineEvent.Breaks brokeAt[index]
        else
            failures.Survive left
            schedule index MachineEvent.StepEnds (machine.Calendar.Place(now, step.Work - workDone[index], 0.0).Until)

    let time (index: int) (free: float) (lost: float) =
        steps[index] <- ListPlayer.stepOf playback trial current[index] free lost

    let tryBegin (index: int) =
        let turn, crew = current[index], machines[index].Crew

        if turn >= 0 && pending[index] = MachineEvent.Blocked && gates.IsOpen turn then
            let planned = &turns[turn].Planned

            if planned.Item = Item.Pm && crew <> Machine.NoCrew && problem.Crews[crew].Repairs then
                schedule index MachineEvent.PmFallsDue (Math.Max(gates.FreeAt turn, trial.State.State(index).Clock))
            elif queuing[index] then
                time index (gates.FreeAt turn) 0.0
                workDone[index] <- 0.0
                wearDone[index] <- 0.0
                work index steps[index].Start
            else
                time index (gates.FreeAt turn) (trial.Failures[index].Through planned.Failures)
                schedule index MachineEvent.StepEnds steps[index].End

    let opened = fun (turn: int) -> tryBegin turns[turn].Turn.Asset

    let finish (index: int) (now: float) =
        let turn, step = current[index], steps[index]
        trial.Commit(turn, { step with After = { step.After with Clock = now } })
        current[index] <- nextTurn[turn]
        pending[index] <- MachineEvent.Blocked
        gates.End(turn, now, opened)
        tryBegin index

    /// Gives idle fitters to the machines of a queue that may be worked on now, and returns when the next one may.
    let serve (crew: int) (queue: ResizeArray<int>) (now: float) =
        let mutable opening = infinity
        let mutable at = 0

        while idleFitters[crew] > 0 && at < queue.Count do
            let index = queue[at]
            let isRepair = pending[index] = MachineEvent.Breaks

            let place =
                machines[index]
                    .PmCalendar.Place(now, (if isRepair then repairs[index] else machines[index].PmTime), 0.0)

            if place.From > now then
                opening <- Math.Min(opening, place.From)
                at <- at + 1
            else
                queue.RemoveAt at
                idleFitters[crew] <- idleFitters[crew] - 1
                if isRepair then trial.Wait(index, brokeAt[index], now) else time index now 0.0
                schedule index (if isRepair then MachineEvent.RepairEnds else MachineEvent.PmEnds) place.Until

        opening

    let happen (index: int) (now: float) =
        let event, crew = pending[index], machines[index].Crew
        events.Set(index, infinity)

        if event = MachineEvent.StepEnds then
            finish index now
        else
            events.Set(machines.Length + crew, now)

            match event with
            | MachineEvent.Breaks -> broken[crew].Add index
            | MachineEvent.PmFallsDue -> duePms[crew].Add index
            | _ ->
                idleFitters[crew] <- idleFitters[crew] + 1
                if event = MachineEvent.RepairEnds then work index now else finish index now

    member _.Play() : unit =
        gates.Reset()
        firstTurn.CopyTo(current, 0)

        for crew in 0 .. idleFitters.Length - 1 do
            idleFitters[crew] <- problem.Crews[crew].Size

        for index in 0 .. machines.Length - 1 do
            tryBegin index

        while events.Least < infinity do
            let winner, now = events.Winner, events.Least

            if winner < machines.Length then
                happen winner now
            else
                let crew = winner - machines.Length
                let forRepairs = serve crew broken[crew] now
                events.Set(winner, Math.Min(forRepairs, serve crew duePms[crew] now))
