namespace PmScheduling.Core

open System.Runtime.CompilerServices

/// The figures that a plan is judged by, none of which but `WearLeft` falls as steps are added.
/// The same record holds a weight for
/// each figure, and a weighted sum is `Terms.weigh`.
[<Struct; RequireQualifiedAccess>]
type internal Terms =
    {
        /// The time of the steps that found no room in their calendars.
        mutable Overrun: float
        mutable Makespan: float
        /// Σ weight · end.
        mutable Completion: float
        /// Σ weight · time late.
        mutable Tardiness: float
        /// Σ lateCost · time late.
        mutable LateCost: float
        /// The money for tasks, expected repairs, set-ups and work.
        mutable Spending: float
        /// The price of tasks and expected repairs, by `Shop.Upkeep`.
        mutable Maintenance: float
        /// The charge for the meters' ages. A task lowers it by no more than its price, so it may count only together
        /// with that price.
        mutable WearLeft: float
        mutable SetupTime: float
        /// The open time for which assets are in use.
        mutable BusyTime: float
        /// The sum of the jobs' ends.
        mutable Ends: float
        /// The jobs that have left the machines where the `Anchor` has them.
        mutable Moves: float
        /// How far the other jobs are out of the anchor's order.
        mutable Shuffles: float
        /// Those of them that have gained or lost the PM before them.
        mutable PmChanges: float
        /// What random failures add to the mean of the objective. Only a `RiskModel` knows it, and it may be negative.
        mutable Risk: float
    }

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Terms =
    let none: Terms = Unchecked.defaultof<Terms>

    let upkeep: Terms = { none with Terms.Maintenance = 1.0; WearLeft = 1.0 }

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let weigh (weights: inref<Terms>) (totals: inref<Terms>) : float =
        (weights.Overrun * totals.Overrun + weights.Makespan * totals.Makespan)
        + (weights.Completion * totals.Completion + weights.Tardiness * totals.Tardiness)
        + (weights.LateCost * totals.LateCost + weights.Spending * totals.Spending)
        + (weights.SetupTime * totals.SetupTime + weights.BusyTime * totals.BusyTime)
        + (weights.Ends * totals.Ends + weights.Moves * totals.Moves)
        + (weights.Shuffles * totals.Shuffles + weights.PmChanges * totals.PmChanges)
        + (weights.Maintenance * totals.Maintenance + weights.WearLeft * totals.WearLeft)
        + weights.Risk * totals.Risk

    /// What the weighted sum gains if a job that ends at `finish` ends one unit of time later, the makespan apart.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let pressure (weights: inref<Terms>) (job: inref<Job>) (finish: float) : float =
        weights.Completion * job.Weight
        + (if finish > job.Due then
               weights.Tardiness * job.Weight + weights.LateCost * job.LateCost
           else
               0.0)

    /// `terms` + `factor` · `other`.
    let plus (factor: float) (other: Terms) (terms: Terms) : Terms =
        { Terms.Overrun = terms.Overrun + factor * other.Overrun
          Makespan = terms.Makespan + factor * other.Makespan
          Completion = terms.Completion + factor * other.Completion
          Tardiness = terms.Tardiness + factor * other.Tardiness
          LateCost = terms.LateCost + factor * other.LateCost
          Spending = terms.Spending + factor * other.Spending
          Maintenance = terms.Maintenance + factor * other.Maintenance
          WearLeft = terms.WearLeft + factor * other.WearLeft
          SetupTime = terms.SetupTime + factor * other.SetupTime
          BusyTime = terms.BusyTime + factor * other.BusyTime
          Ends = terms.Ends + factor * other.Ends
          Moves = terms.Moves + factor * other.Moves
          Shuffles = terms.Shuffles + factor * other.Shuffles
          PmChanges = terms.PmChanges + factor * other.PmChanges
          Risk = terms.Risk + factor * other.Risk }

    /// The weights of the problem's own objective.
    let ofProblem (problem: Problem) : Terms =
        match problem.Objective with
        | Makespan -> { none with Terms.Makespan = 1.0 }
        | TotalCompletion -> { none with Terms.Completion = 1.0 }
        | TotalTardiness -> { none with Terms.Tardiness = 1.0 }
        | TotalCost -> { none with Terms.Spending = 1.0; LateCost = 1.0; Makespan = problem.TimeCost }

    /// The weights that `asCost` keeps. A job has one due date, so completion and lateness cannot both be kept.
    let private costPart (weights: Terms) : Terms =
        { none with
            Terms.Makespan = weights.Makespan
            Completion = weights.Completion
            Tardiness = if weights.Completion > 0.0 then 0.0 else weights.Tardiness
            LateCost = if weights.Completion > 0.0 then 0.0 else weights.LateCost
            Spending = weights.Spending
            SetupTime = weights.SetupTime }

    /// True if `asCost` gives every plan the whole of its weighted sum.
    let isCost (weights: Terms) : bool = costPart weights = weights

    /// The problem whose total cost is the weighted sum, as far as prices can state it, and never more than that.
    let asCost (weights: Terms) (problem: Problem) : Problem =
        let kept = costPart weights

        let job (each: Job) =
            { each with
                LateCost = (kept.Completion + kept.Tardiness) * each.Weight + kept.LateCost * each.LateCost
                Due = if kept.Completion > 0.0 then 0.0 else each.Due }

        let machine (each: Machine) =
            { each with
                PmCost = kept.Spending * each.PmCost
                RepairCost = kept.Spending * each.RepairCost
                SetupCost = kept.Spending * each.SetupCost + kept.SetupTime
                RunCost = kept.Spending * each.RunCost }

        let task (each: MaintenanceTask) =
            { each with
                Cost = kept.Spending * each.Cost
                Meter = { each.Meter with RepairCost = kept.Spending * each.Meter.RepairCost } }

        { problem with
            Objective = TotalCost
            TimeCost = kept.Makespan
            Jobs = Array.map job problem.Jobs
            Machines = Array.map machine problem.Machines
            Tasks = Array.map task problem.Tasks }

    /// True if the meter's failures can add to the weighted sum, by their time or by their cost.
    let countsFailures (weights: Terms) (meter: Meter) : bool =
        Meter.canFail meter
        && (meter.RepairTime > 0.0
            || (weights.Spending + weights.Maintenance) * meter.RepairCost > 0.0)

    /// False if a plan never gains by the task: it saves neither time nor money, and is never required.
    let taskMayHelp (weights: Terms) (task: MaintenanceTask) : bool =
        (countsFailures weights task.Meter
         && Meter.wearsOut task.Meter
         && task.Effect > 0.0)
        || task.Meter.MaxAge < infinity
        || task.Covers.Length > 0
