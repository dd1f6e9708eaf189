namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// What the jobs that are not fixed may ask of one machine.
[<Struct>]
type internal MachineDemand =
    {
        Outlook: WorkOutlook
        Shortest: float
        HasSetups: bool
        /// The least head and the least tail of those jobs.
        Head: float
        Tail: float
    }

/// A machine's capacity in open time. The `Size`s of the jobs that it ends by a time sum to at most `By` that time.
[<Sealed>]
type internal MachineRoom(problem: Problem, machine: Machine, start: MachineState, demand: MachineDemand) =
    let wear =
        WearLine.below machine.PmTime machine.RepairTime machine start demand.Outlook

    // A machine that waits for its first job can meanwhile be set up or maintained.
    let opens =
        if demand.HasSetups || wear.Rate > 0.0 then
            start.Clock
        else
            max start.Clock demand.Head

    let openBefore = machine.Calendar.OpenTime opens

    let unpaidPmTime =
        if machine.PmCalendar = machine.Calendar || wear.Rate = 0.0 then
            fun _ -> 0.0
        else
            // Two PMs in one pause need a job of no length between them.
            let eachPause = if demand.Shortest > 0.0 then machine.PmTime else infinity
            OpenHours.pmTimeInPauses (OpenHours.stretchCount problem) eachPause machine opens

    let withPerfectPm =
        if
            not demand.HasSetups
            && wear.Rate > 0.0
            && Wear.pmSavesTime machine
            && machine.PmTime > 0.0
        then
            ValueSome { machine with Ready = 0.0; Age = start.Age; PmEffect = 1.0 }
        else
            ValueNone

    let forgiven = if machine.Calendar.IsAlwaysOpen then 0.0 else Calendar.Slack

    let openTime (time: float) =
        (machine.Calendar.OpenTime time + forgiven) * (1.0 + 1e-14) - openBefore

    member _.Opens: float = opens
    member _.Demand: MachineDemand = demand

    /// The open time for each unit of work, with its share of repairs and PMs.
    member _.Pace: float = 1.0 + wear.Rate

    member this.Size(case: BestCase) : float =
        this.Pace * case.Work + case.Setup + case.FamilySetup

    /// A looser `By`, which grows with the clock while the machine is open.
    member _.Linear(time: float) : float =
        let until = Math.Max(time, opens)
        openTime until + unpaidPmTime until + wear.Rebate

    member this.By(time: float) : float =
        if time <= opens then
            0.0
        else
            let work =
                match withPerfectPm with
                | ValueSome relaxed ->
                    (Preemptive.capacity relaxed (openTime time + unpaidPmTime time)).Load
                    * (1.0 + 1e-13)
                | ValueNone -> infinity

            Math.Min(this.Linear time, this.Pace * Math.Min(work, openTime time))

[<RequireQualifiedAccess>]
module internal MachineRooms =
    let private both (one: MachineDemand) (other: MachineDemand) : MachineDemand =
        { Outlook =
            { Longest = Math.Max(one.Outlook.Longest, other.Outlook.Longest)
              Total = one.Outlook.Total + other.Outlook.Total
              Expected = one.Outlook.Expected + other.Outlook.Expected }
          Shortest = Math.Min(one.Shortest, other.Shortest)
          HasSetups = one.HasSetups || other.HasSetups
          Head = Math.Min(one.Head, other.Head)
          Tail = Math.Min(one.Tail, other.Tail) }

    let private noDemand: MachineDemand =
        { Outlook = { Longest = 0.0; Total = 0.0; Expected = 0.0 }
          Shortest = infinity
          HasSetups = false
          Head = Calendar.End
          Tail = infinity }

    /// One for each of the problem's machines.
    let create (relaxation: ShopRelaxation) : MachineRoom[] =
        let problem = relaxation.Problem
        let count = problem.Machines.Length
        let tails = ShopRelaxation.tails true relaxation
        let demands = Array.create (count + 1) noDemand
        let slowest = problem.Machines |> Array.map _.Speed |> Array.min

        for job in relaxation.Free do
            let cases, own = relaxation.Cases[job], problem.Jobs[job]

            for case in cases do
                let isIdeal = case.Machine = count

                let most =
                    if isIdeal then
                        own.Durations
                        |> Array.fold (fun most each -> max most each.Work) (own.Duration / slowest)
                    else
                        case.Work

                demands[case.Machine] <-
                    both
                        demands[case.Machine]
                        { Outlook =
                            { Longest = most
                              Total = most
                              Expected = case.Work / float (if isIdeal then count else cases.Length) }
                          Shortest = case.Work
                          HasSetups = case.Setup + case.FamilySetup > 0.0
                          Head = relaxation.Heads[job]
                          Tail = tails[job] }

        problem.Machines
        |> Array.mapi (fun index machine ->
            MachineRoom(problem, machine, relaxation.Starts[index], both demands[index] demands[count]))
