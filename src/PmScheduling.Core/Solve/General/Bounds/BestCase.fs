namespace PmScheduling.Core.General

open System.Collections.Generic
open PmScheduling.Core

/// A job on one machine, at its best: whatever the plan, it takes and spends no less.
[<Struct>]
type internal BestCase =
    {
        Machine: int
        Work: float
        /// The job's own set-up, and the least changeover before any job of its family.
        Setup: float
        /// The job's share of what the first job of its family on the machine needs beyond `Setup`.
        FamilySetup: float
        Failures: float
        /// `Work` and the repairs of `Failures`.
        Length: float
        /// The money for `Work` and `Setup`.
        Outlay: float
    }

/// Works out the best cases of jobs that are not fixed. `starts` are the machines' states after their fixed steps.
[<Sealed>]
type internal BestCaseMaker(problem: Problem, starts: MachineState[], free: int[]) =
    let familySizes = Dictionary<int, int>()
    let leastInto = Dictionary<Changeovers, float[]>()

    do
        for job in free do
            let family = problem.Jobs[job].Family
            familySizes[family] <- familySizes.GetValueOrDefault family + 1

    /// The least changeover into each family from another that some job makes. The last stands for all unnamed ones.
    let leastChangeovers (table: Changeovers) =
        let sources =
            familySizes.Keys
            |> Seq.map (fun family -> if family < table.Named then family else Family.Absent)
            |> Seq.distinct
            |> Seq.toArray

        Array.init (table.Named + 1) (fun next ->
            sources
            |> Array.fold
                (fun least from -> if from = next then least else min least (table.Time(from, next)))
                infinity)

    /// The changeover that every job of the family needs, and each one's share of what only the first needs.
    let changeover (index: int) (family: int) =
        let table = problem.Machines[index].Changeovers

        if table.IsFree || family = Family.Absent then
            struct (0.0, 0.0)
        else
            if not (leastInto.ContainsKey table) then
                leastInto[table] <- leastChangeovers table

            let first =
                min (leastInto[table][min family table.Named]) (table.Time(starts[index].Family, family))

            let each =
                if familySizes[family] = 1 then
                    first
                else
                    min first (table.Time(family, family))

            struct (each, (first - each) / float familySizes[family])

    member _.On(job: int, index: int) : BestCase =
        let machine = problem.Machines[index]
        let work = Problem.work problem job index
        let struct (each, share) = changeover index problem.Jobs[job].Family
        let setup = problem.Jobs[job].Setup + each

        // Below shape 1 the failures of a job tend to none as the machine ages.
        let failures = if machine.Shape < 1.0 then 0.0 else Wear.hazard machine work

        { Machine = index
          Work = work
          Setup = setup
          FamilySetup = share
          Failures = failures
          Length = work + machine.RepairTime * failures
          Outlay = machine.RunCost * work + machine.SetupCost * setup }

    /// The job on `ideal`, which stands for all its machines and has the index after the last.
    member _.OnIdeal(job: int, ideal: Machine) : BestCase =
        let own = problem.Jobs[job]

        let choices =
            if own.Allowed.Length = 0 then problem.Machines.Length else own.Allowed.Length

        let listed =
            own.Durations |> Array.filter (fun each -> Job.mayRunOn each.Machine own)

        let duration =
            listed
            |> Array.fold
                (fun least each -> min least (each.Work * problem.Machines[each.Machine].Speed))
                (if listed.Length < choices then own.Duration else infinity)

        let work = duration / ideal.Speed

        { Machine = problem.Machines.Length
          Work = work
          Setup = own.Setup
          FamilySetup = 0.0
          Failures = 0.0
          Length = work
          Outlay = ideal.RunCost * work + ideal.SetupCost * own.Setup }

    /// A fixed job, whose step is known but for its times.
    member _.OfFixed(index: int, step: TimedStep) : BestCase =
        let machine = problem.Machines[index]

        { Machine = index
          Work = step.Work
          Setup = step.Setup
          FamilySetup = 0.0
          Failures = step.Failures
          Length = step.Work + machine.RepairTime * step.Failures
          Outlay = machine.RunCost * step.Work + machine.SetupCost * step.Setup }
