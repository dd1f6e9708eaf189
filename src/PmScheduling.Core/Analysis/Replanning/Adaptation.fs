namespace PmScheduling.Core

open PmScheduling.Core.General

/// What is left of an earlier plan, in today's jobs, machines and clock. It holds each job at most once, but may lack
/// some, and may break any rule of today's problem.
[<NoEquality; NoComparison>]
type internal OldPlan =
    {
        Sequences: Sequences
        /// `TurnOrder.untimed` where a step came without times.
        Times: Interval[][]
    }

/// Schedule repair: makes a plan out of an old one, and changes no more than it must. It keeps every rule, but may
/// lack room in the calendars.
[<RequireQualifiedAccess>]
module internal Adaptation =
    /// Of an old plan's maintenance it can carry over only the machines' own PMs.
    let supports: Features =
        Features.objectives
        + Features.lines
        + Features.coupling
        + set [ Feature.LimitedRoom; Feature.PhaseCrews ]

    /// Deadlocks are undone one at a time. After so many, nothing of the old plan is kept.
    [<Literal>]
    let private MostDeadlocks = 50

    /// The machine's fixed steps, then its old jobs that are kept, each after a PM if it had one or now needs one.
    let private beginning (problem: Problem) (isKept: bool[]) (index: int) (old: int[]) : int[] =
        let machine = problem.Machines[index]
        let steps = ResizeArray machine.Fixed

        let mutable state =
            machine.Fixed
            |> Array.fold (fun state item -> (Step.next problem index item state).After) (Step.start machine)

        let mutable hadPm = false

        for item in old do
            if item = Item.Pm then
                hadPm <- machine.PmTime > 0.0 || Objective.pmMayHelp problem machine
            elif isKept[item] then
                if
                    (hadPm && not state.IsMaintained)
                    || Step.needsPm machine (Problem.work problem item index) state
                then
                    steps.Add Item.Pm
                    state <- (Step.pm machine 0.0 state).After

                steps.Add item
                state <- (Step.next problem index item state).After
                hadPm <- false
            elif Array.contains item machine.Fixed then
                hadPm <- false

        steps.ToArray()

    /// The problem in which the kept part of the old plan is fixed, so that dispatching adds only the rest.
    let private pinned (problem: Problem) (old: OldPlan) (isKept: bool[]) : Problem =
        let machines =
            problem.Machines
            |> Array.mapi (fun index machine ->
                { machine with Fixed = beginning problem isKept index old.Sequences[index] })

        let homes = Plan.homes problem.Jobs.Length (machines |> Array.map _.Fixed)

        { problem with
            Machines = machines
            Jobs =
                problem.Jobs
                |> Array.mapi (fun index job ->
                    if homes[index] < 0 then job else { job with Allowed = [| homes[index] |] }) }

    /// The old times of the steps that the old plan had on the same machine. A PM goes by the job after it.
    let private oldTimes (old: OldPlan) (machine: int) (sequence: int[]) : Interval[] =
        let key (steps: int[]) (place: int) =
            steps[place], (if steps[place] = Item.Pm then Array.tryItem (place + 1) steps else None)

        let known =
            old.Times[machine]
            |> Seq.mapi (fun place time -> key old.Sequences[machine] place, time)
            |> dict

        Array.init sequence.Length (fun place ->
            match known.TryGetValue(key sequence place) with
            | true, time -> time
            | _ -> TurnOrder.untimed)

    /// Jobs that are new, or can no longer run where they did, go at the end.
    let toPlan (problem: Problem) (old: OldPlan) : Plan =
        Features.require "Repairing an old plan" supports problem
        let homes = Plan.homes problem.Jobs.Length old.Sequences

        let fixedHomes =
            Plan.homes problem.Jobs.Length (problem.Machines |> Array.map _.Fixed)

        let isKept =
            homes
            |> Array.mapi (fun job home -> home >= 0 && fixedHomes[job] < 0 && Job.mayRunOn home problem.Jobs[job])

        let order = Precedence.order problem.Jobs

        let withoutDeadlock () : Problem option =
            for job in order do
                isKept[job] <-
                    isKept[job]
                    && problem.Jobs[job].After
                       |> Array.forall (fun before -> isKept[before] || fixedHomes[before] >= 0)

            let candidate = pinned problem old isKept

            match Precedence.deadlock candidate with
            | [||] -> Some candidate
            | circle ->
                circle |> Array.iter (fun job -> isKept[job] <- false)
                None

        let dispatched =
            seq { 0..MostDeadlocks }
            |> Seq.tryPick (ignore >> withoutDeadlock)
            |> Option.defaultValue problem
            |> Dispatch.usual

        if Features.isCoupled problem then
            TurnOrder.ofTimes problem dispatched.Sequences (Array.mapi (oldTimes old) dispatched.Sequences)
            |> Result.defaultValue dispatched
            |> TurnOrder.settle problem
        else
            dispatched
