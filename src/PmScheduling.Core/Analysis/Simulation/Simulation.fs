/// Plays a plan many times under random failures, on the fastest simulator that supports its problem.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.Simulation

open PmScheduling.Core

/// Costs and crews are no features of a problem for makespan, but only whole trials give their figures.
let private suitsBatches (problem: Problem) : bool =
    problem.Crews.Length = 0
    && not (TrialSimulation.hasCosts problem)
    && Features.cover BatchSimulation.supports problem

/// About how many nanoseconds one trial takes.
let work (problem: Problem) (plan: Plan) : float =
    if suitsBatches problem then
        BatchSimulation.work problem plan.Sequences
    else
        Player.work (Playback.create problem plan)

/// None if the control stopped it. The problem's objective is `Makespan`, and `trials` is 1 or more.
let run (control: Control) (problem: Problem) (plan: Plan) (trials: int) (deadline: float) : Simulated voption =
    if suitsBatches problem then
        BatchSimulation.run control problem plan.Sequences trials deadline
    else
        TrialSimulation.run control problem plan trials deadline
