namespace PmScheduling.Core

open System

/// A whole shop while steps are appended to it: each machine's state, the ends of the jobs so far, and when each copy
/// of a tool and each place in a crew is free. It is a buffer for one algorithm, and never part of a result.
[<Sealed>]
type internal ShopState(problem: Problem) =
    let states = Array.map Step.start problem.Machines
    let ends = Array.create problem.Jobs.Length nan

    // No more places can be in use at once than there are machines.
    let places (count: int) =
        Array.zeroCreate<float> (min count problem.Machines.Length)

    let copies = Array.map places problem.Tools
    let fitters = problem.Crews |> Array.map (fun crew -> places crew.Size)

    static let pick (free: float[]) (chosen: int[]) (rank: int) : int =
        if chosen.Length > 0 then
            chosen[rank]
        else
            let mutable first = 0

            for place in 1 .. free.Length - 1 do
                if free[place] < free[first] then
                    first <- place

            first

    member _.State(machine: int) : MachineState = states[machine]

    member _.IsDone(job: int) : bool = not (Double.IsNaN ends[job])

    /// When the job's lag has passed since the last job that it follows. Those must all be done.
    member _.InputsReady(job: int) : float =
        let mutable ready = 0.0

        for before in problem.Jobs[job].After do
            ready <- Math.Max(ready, ends[before] + problem.Jobs[job].Lag)

        ready

    /// When the job's tools, or the PM's crew, are free for this turn.
    member _.ResourcesFree(turn: Turn, item: int) : float =
        let mutable free = 0.0

        if item <> Step.Pm then
            let tools = problem.Jobs[item].Tools

            for rank in 0 .. tools.Length - 1 do
                free <- Math.Max(free, copies[tools[rank]][pick copies[tools[rank]] turn.Places rank])
        elif problem.Machines[turn.Machine].Crew <> Machine.NoCrew then
            let crew = fitters[problem.Machines[turn.Machine].Crew]
            free <- crew[pick crew turn.Places 0]

        free

    /// The step as it would run if it came next, on a machine that stands at `state`.
    member this.Try(turn: Turn, item: int, state: MachineState) : TimedStep =
        if item = Step.Pm then
            Step.pm problem.Machines[turn.Machine] (this.ResourcesFree(turn, item)) state
        else
            Step.job problem turn.Machine item (this.ResourcesFree(turn, item)) (this.InputsReady item) state

    /// Makes a timed step the machine's next.
    member _.Commit(turn: Turn, step: TimedStep) : unit =
        states[turn.Machine] <- step.After

        if step.Item <> Step.Pm then
            let tools = problem.Jobs[step.Item].Tools
            ends[step.Item] <- step.End

            for rank in 0 .. tools.Length - 1 do
                copies[tools[rank]][pick copies[tools[rank]] turn.Places rank] <- step.End
        elif problem.Machines[turn.Machine].Crew <> Machine.NoCrew then
            let crew = fitters[problem.Machines[turn.Machine].Crew]
            crew[pick crew turn.Places 0] <- step.End

    member this.Append(turn: Turn, item: int) : TimedStep =
        let step = this.Try(turn, item, states[turn.Machine])
        this.Commit(turn, step)
        step

    /// Empties the shop, to time another plan.
    member _.Reset() : unit =
        for machine in 0 .. states.Length - 1 do
            states[machine] <- Step.start problem.Machines[machine]

        Array.Fill(ends, nan)
        Array.iter Array.Clear copies
        Array.iter Array.Clear fitters
