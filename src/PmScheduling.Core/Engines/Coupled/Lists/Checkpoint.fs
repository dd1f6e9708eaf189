namespace PmScheduling.Core.Coupled

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// One step of a list, with the inputs that it was timed from. While they stay the same, so does the rest.
[<Struct; NoEquality; NoComparison>]
type internal ListStep =
    {
        /// A job index, or `Step.Pm`.
        Item: int
        Machine: int
        Work: float
        /// When the machine and the resources were free.
        Free: float
        InputsReady: float
        StartAge: float
        StartFamily: int
        Start: float
        After: MachineState
        /// The step's term of the objective.
        Cost: float
        /// Time that guides a search where the objective is flat: the less, the more room the plan has.
        Guide: float
        /// What a delay of its end would add to that term, for each unit of time.
        Pressure: float
    }

[<RequireQualifiedAccess>]
module internal ListStep =
    let untimed (problem: Problem) (item: int) (machine: int) : ListStep =
        { Item = item
          Machine = machine
          Work = if item = Step.Pm then 0.0 else Problem.work problem item machine
          Free = nan
          InputsReady = nan
          StartAge = nan
          StartFamily = Family.Absent
          Start = nan
          After =
            { Clock = nan
              Age = nan
              Hazard = nan
              Family = Family.Absent
              IsMaintained = false }
          Cost = 0.0
          Guide = 0.0
          Pressure = 0.0 }

    let ofPlan (problem: Problem) (plan: Plan) : ListStep[] =
        Plan.toTurns plan
        |> Array.map (fun (turn, item) -> untimed problem item turn.Machine)

    /// Each step takes the places that fall free first.
    let toPlan (problem: Problem) (steps: ListStep[]) : Plan =
        steps
        |> Array.map (fun step -> ({ Machine = step.Machine; Places = [||] }: Turn), step.Item)
        |> Plan.ofTurns problem.Machines.Length

/// The shop after some of a list's steps: `ShopState` without the ends of jobs, in a form that is quick to copy.
[<Sealed>]
type internal Checkpoint(shop: CoupledShop) =
    let firstPlace = shop.FirstPlace
    let states = Array.map Step.start shop.Problem.Machines
    let finishes = Array.zeroCreate<float> states.Length
    let places = Array.zeroCreate<float> (Array.last firstPlace)
    let begun = Array.zeroCreate<int> (if shop.HasFixed then states.Length else 0)
    let mutable cost = 0.0
    let mutable guide = 0.0
    let mutable pressure = 0.0

    member _.States: MachineState[] = states

    /// The end of each machine's last job.
    member _.Finishes: float[] = finishes

    /// When each place falls free, ascending within a resource.
    member _.Places: float[] = places

    /// The steps that each machine has taken. Empty where none is fixed.
    member _.Begun: int[] = begun

    member _.Cost: float = cost
    member _.Guide: float = guide
    member _.Pressure: float = pressure

    member _.CopyFrom(other: Checkpoint) : unit =
        ReadOnlySpan(other.States).CopyTo(Span states)
        ReadOnlySpan(other.Finishes).CopyTo(Span finishes)
        ReadOnlySpan(other.Places).CopyTo(Span places)
        ReadOnlySpan(other.Begun).CopyTo(Span begun)
        cost <- other.Cost
        guide <- other.Guide
        pressure <- other.Pressure

    /// The time, from `earliest` on, when each of the resources has a free place.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Free(needs: int[], earliest: float) : float =
        let mutable free = earliest

        for resource in needs do
            free <- Double.MaxNative(free, places[firstPlace[resource]])

        free

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Commit(step: inref<ListStep>, needs: int[]) : unit =
        let finish = step.After.Clock
        states[step.Machine] <- step.After
        cost <- cost + step.Cost
        guide <- guide + step.Guide
        pressure <- pressure + step.Pressure

        if step.Item <> Step.Pm then
            finishes[step.Machine] <- finish

        if begun.Length > 0 then
            begun[step.Machine] <- begun[step.Machine] + 1

        for resource in needs do
            let last = firstPlace[resource + 1] - 1
            let mutable place = firstPlace[resource]

            while place < last && places[place + 1] < finish do
                places[place] <- places[place + 1]
                place <- place + 1

            places[place] <- finish
