namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// The problem's own objective step by step, for algorithms that follow one machine with one meter. It is a sum over
/// the steps plus a price for the makespan, and equals the weighted sum of `Terms.ofProblem`.
[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Objective =
    /// What a step spends in money, lateness apart.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let spending (machine: Machine) (step: TimedStep) : float =
        if step.Item = Item.Pm then
            machine.PmCost
        else
            machine.SetupCost * step.Setup
            + machine.RunCost * step.Work
            + machine.RepairCost * step.Failures

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let ofStep (problem: Problem) (machine: int) (step: TimedStep) : float =
        match problem.Objective with
        | Makespan -> 0.0
        | TotalCost when step.Item = Item.Pm -> problem.Machines[machine].PmCost
        | _ when step.Item = Item.Pm -> 0.0
        | TotalCompletion -> problem.Jobs[step.Item].Weight * step.End
        | TotalTardiness ->
            problem.Jobs[step.Item].Weight
            * Math.Max(0.0, step.End - problem.Jobs[step.Item].Due)
        | TotalCost ->
            spending problem.Machines[machine] step
            + problem.Jobs[step.Item].LateCost
              * Math.Max(0.0, step.End - problem.Jobs[step.Item].Due)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let ofMakespan (problem: Problem) (makespan: float) : float =
        match problem.Objective with
        | Makespan -> makespan
        | TotalCompletion
        | TotalTardiness -> 0.0
        | TotalCost -> problem.TimeCost * makespan

    /// False if a plan never gains by a PM on this machine.
    let pmMayHelp (problem: Problem) (machine: Machine) : bool =
        Terms.taskMayHelp (Terms.ofProblem problem) (Machine.pm 0 machine)
