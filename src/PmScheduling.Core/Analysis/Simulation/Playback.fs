namespace PmScheduling.Core.Risk

open System.Collections.Generic
open PmScheduling.Core

[<Struct>]
type internal PlayedTurn =
    {
        Turn: Turn
        /// The step at its planned times. Its work, ages and expected failures hold in every trial.
        Planned: TimedStep
        /// An earlier turn that must end before this one takes its tools or its crew, or -1.
        Behind: int
    }

/// A plan in the form that trials play it.
[<NoEquality; NoComparison>]
type internal Playback =
    {
        Shop: Shop
        Laws: RepairLaw[]
        Turns: PlayedTurn[]
        /// False if no step ever waits its turn for a tool or a crew.
        IsOrdered: bool
    }

    member this.Problem: Problem = this.Shop.Problem

[<RequireQualifiedAccess>]
module internal Playback =
    let private played (turn: Turn) (step: TimedStep) : PlayedTurn =
        { Turn = turn; Planned = step; Behind = -1 }

    /// Lets each step take the first copy or fitter to be free, as a shop would. One that the plan holds back although
    /// another is free stays behind the step that it waits for. None if that does not give the planned times.
    let private unpinned (shop: Shop) (turns: PlayedTurn[]) : PlayedTurn[] option =
        let pinned, loose = ShopState shop, ShopState shop
        let endedBy = Dictionary<float, int>()
        let result = Array.copy turns
        let mutable fits = true

        for index in 0 .. turns.Length - 1 do
            let { Turn = turn; Planned = step } = turns[index]
            let anyPlace = { turn with Places = [||] }
            let finish = loose.Try(anyPlace, step.Item, loose.State(turn.Asset)).End

            let behind =
                if finish < step.End then
                    endedBy[pinned.Free(Shop.demands shop turn.Asset step.Item, turn.Places, Phase.Throughout)]
                else
                    -1

            result[index] <- { Turn = anyPlace; Planned = step; Behind = behind }
            fits <- fits && finish <= step.End
            endedBy[step.End] <- index
            pinned.Commit(turn.Asset, turn.Places, &step)
            loose.Commit(turn.Asset, anyPlace.Places, &step)

        if fits then Some result else None

    let create (problem: Problem) (plan: Plan) : Playback =
        let shop = Shop.create problem
        let state = ShopState shop

        let turns =
            Plan.toTurns plan
            |> Array.map (fun (turn, item) -> played turn (state.Append(turn, item)))

        let isPinned = plan.Turns |> Array.exists (fun turn -> turn.Places.Length > 0)

        { Shop = shop
          Laws = Array.map RepairLaw.ofMachine problem.Machines
          Turns = if isPinned then defaultArg (unpinned shop turns) turns else turns
          IsOrdered = plan.Turns.Length > 0 }

    /// True if the machine's breakdowns wait for a fitter.
    let queuesForRepair (problem: Problem) (machine: Machine) : bool =
        machine.Crew <> Machine.NoCrew
        && problem.Crews[machine.Crew].Repairs
        && Wear.losesTime machine

/// What happens in one trial. It is a buffer that each trial overwrites.
[<Sealed>]
type internal Trial(playback: Playback) =
    let processes = playback.Laws |> Array.map FailureProcess
    let waits = Array.zeroCreate<float> processes.Length
    let empty = ShopState playback.Shop
    let state = empty.Copy()

    member _.State: ShopState = state

    /// The end of each turn.
    member val Ends: float[] = Array.zeroCreate playback.Turns.Length

    member _.Failures: FailureProcess[] = processes

    /// The open time that each machine stands waiting for a fitter.
    member _.Waits: float[] = waits

    member _.Makespan: float = state.Totals.Makespan

    member _.Restart(seed: int, number: int) : unit =
        let luck = int (Rng(seed, number).NextBits())
        state.CopyFrom empty

        for machine in 0 .. processes.Length - 1 do
            processes[machine].Restart(Rng(luck, machine))
            waits[machine] <- 0.0

    member _.Wait(index: int, from: float, until: float) : unit =
        let machine = playback.Problem.Machines[index]

        if until > from && machine.Crew <> Machine.NoCrew then
            waits[index] <-
                waits[index]
                + (machine.Calendar.OpenTime until - machine.Calendar.OpenTime from)

    member this.Commit(index: int, step: TimedStep) : unit =
        let turn = &playback.Turns[index].Turn
        state.Commit(turn.Asset, turn.Places, &step)
        this.Ends[index] <- step.End
