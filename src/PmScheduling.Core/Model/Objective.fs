namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// Every objective is a sum over the steps, plus a function of the makespan that never falls.
[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Objective =
    /// What a step spends in money, lateness apart.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let spending (machine: Machine) (step: TimedStep) : float =
        if step.Item = Step.Pm then
            machine.PmCost
        else
            machine.SetupCost * step.Setup
            + machine.RunCost * step.Work
            + machine.RepairCost * step.Failures

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let moveCost (problem: Problem) (job: int) (machine: int) : float =
        let homes = problem.Penalties.Homes

        if homes.Length > 0 && homes[job] >= 0 && homes[job] <> machine then
            problem.Penalties.MoveCost
        else
            0.0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let ofStep (problem: Problem) (machine: int) (step: TimedStep) : float =
        match problem.Objective with
        | Makespan -> 0.0
        | TotalCost when step.Item = Step.Pm -> problem.Machines[machine].PmCost
        | _ when step.Item = Step.Pm -> 0.0
        | TotalCompletion -> problem.Jobs[step.Item].Weight * step.End
        | TotalTardiness ->
            problem.Jobs[step.Item].Weight
            * Math.Max(0.0, step.End - problem.Jobs[step.Item].Due)
        | TotalCost ->
            spending problem.Machines[machine] step
            + problem.Jobs[step.Item].LateCost
              * Math.Max(0.0, step.End - problem.Jobs[step.Item].Due)
            + moveCost problem step.Item machine

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let ofMakespan (problem: Problem) (makespan: float) : float =
        match problem.Objective with
        | Makespan -> makespan
        | TotalCompletion
        | TotalTardiness -> 0.0
        | TotalCost ->
            problem.TimeCost * makespan
            + problem.Penalties.OverrunCost
              * Math.Max(0.0, makespan - problem.Penalties.Deadline)

    /// False if a plan never gains by a PM on this machine: none saves time or money, or is required.
    let pmMayHelp (problem: Problem) (machine: Machine) : bool =
        let savesMoney =
            problem.Objective = TotalCost
            && machine.RepairCost > 0.0
            && Wear.canFail machine
            && machine.Shape > 1.0

        Wear.pmSavesTime machine || savesMoney || machine.MaxAge < infinity

    /// The same objective as a `TotalCost`, to which other terms can then be added.
    let asCost (problem: Problem) : Problem =
        let priced (timeCost: float) (price: Job -> Job) =
            { problem with
                Objective = TotalCost
                TimeCost = timeCost
                Jobs = Array.map price problem.Jobs
                Machines =
                    problem.Machines
                    |> Array.map (fun machine ->
                        { machine with PmCost = 0.0; RepairCost = 0.0; SetupCost = 0.0; RunCost = 0.0 }) }

        match problem.Objective with
        | Makespan -> priced 1.0 (fun job -> { job with LateCost = 0.0 })
        | TotalCompletion -> priced 0.0 (fun job -> { job with LateCost = job.Weight; Due = 0.0 })
        | TotalTardiness -> priced 0.0 (fun job -> { job with LateCost = job.Weight })
        | TotalCost -> problem
