/// Whether every plan's times are whole numbers, which lets a bound be rounded up.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.WholeTimes

// A match on `Feature` must name every case, and need not allow for numbers that are none.
#nowarn "104"

open System

let private isWholeTable (table: Changeovers) : bool =
    seq { -1 .. table.Named - 1 }
    |> Seq.forall (fun from ->
        seq { 0 .. table.Named }
        |> Seq.forall (fun next -> Double.IsInteger(table.Time(from, next))))

/// True if the times that a feature of the problem brings are whole.
let private keepsWhole (problem: Problem) (feature: Feature) : bool =
    let ofJobs (time: Job -> float) =
        problem.Jobs |> Array.forall (fun job -> Double.IsInteger(time job))

    match feature with
    | Feature.Releases -> ofJobs _.Release
    | Feature.Setups -> ofJobs _.Setup
    | Feature.Precedence -> ofJobs _.Lag
    | Feature.Durations ->
        problem.Jobs
        |> Array.forall (fun job -> job.Durations |> Array.forall (fun own -> Double.IsInteger own.Work))
    | Feature.Changeovers ->
        problem.Machines
        |> Array.map _.Changeovers
        |> Array.distinct
        |> Array.forall isWholeTable
    | Feature.Speeds
    | Feature.Calendars
    | Feature.CrewCalendars
    | Feature.LimitedRoom
    | Feature.FurtherTasks -> false
    | Feature.Makespan
    | Feature.TotalCompletion
    | Feature.TotalTardiness
    | Feature.TotalCost
    | Feature.SeveralMachines
    | Feature.AllowedMachines
    | Feature.Unbroken
    | Feature.MaxAge
    | Feature.ImperfectPm
    | Feature.Fixed
    | Feature.Tools
    | Feature.Crews
    | Feature.PhaseCrews -> true

/// True if some optimal plan ends every step at a whole number.
let ofSteps (problem: Problem) : bool =
    let isWhole (machine: Machine) =
        not (Wear.losesTime machine)
        && Double.IsInteger machine.Ready
        && (Double.IsInteger machine.PmTime
            || (machine.MaxAge = infinity && machine.Fixed.Length = 0))

    Array.forall isWhole problem.Machines
    && problem.Jobs |> Array.forall (fun job -> Double.IsInteger job.Duration)
    && Set.forall (keepsWhole problem) (Features.ofProblem problem)

/// True if the optimal value is a whole number.
let ofValue (problem: Problem) : bool =
    let hasWholeWeight (job: Job) = Double.IsInteger job.Weight

    let hasWholeDue (job: Job) =
        job.Due = infinity || Double.IsInteger job.Due

    ofSteps problem
    && match problem.Objective with
       | Makespan -> true
       | TotalCompletion -> Array.forall hasWholeWeight problem.Jobs
       | TotalTardiness -> problem.Jobs |> Array.forall (fun job -> hasWholeWeight job && hasWholeDue job)
       | TotalCost -> false
