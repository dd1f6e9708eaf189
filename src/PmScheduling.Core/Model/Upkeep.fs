namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// What one meter costs to keep in the long run, if its task is done at the best age.
[<NoEquality; NoComparison>]
type internal UpkeepRates =
    {
        Task: MaintenanceTask
        /// p and r: the prices of the task and of a failure.
        TaskPrice: float
        FailurePrice: float
        /// The age at which the task is best done, which is at most the meter's limit. Infinite if it never pays.
        BestAge: float
        /// g: the least cost for each unit of work. 0 if the task never pays.
        Rate: float
    }

/// Upkeep is what tasks and expected repairs cost, plus the wear that a plan leaves to the next.
[<RequireQualifiedAccess>]
module internal Upkeep =
    /// Upkeep is in money where some task or failure has a cost, and otherwise in hours.
    let isInMoney (problem: Problem) : bool =
        Problem.tasks problem
        |> Array.exists (fun task -> task.Cost + task.Meter.RepairCost > 0.0)

    /// By task. Between tasks at age y with effect e, the meter runs from (1 − e) · y to y, so that
    /// g = (p + r · (H(y) − H((1 − e) · y))) / (e · y).
    let rates (problem: Problem) : UpkeepRates[] =
        let inMoney = isInMoney problem

        Problem.tasks problem
        |> Array.map (fun ({ Meter = meter; Effect = effect } as task) ->
            let price, failure =
                if inMoney then task.Cost, meter.RepairCost else task.Duration, meter.RepairTime

            let age =
                if effect > 0.0 then
                    min meter.MaxAge (Meter.intervalFor price failure effect meter / effect)
                else
                    infinity

            let failures () =
                Meter.hazard meter age - Meter.hazard meter ((1.0 - effect) * age)

            { Task = task
              TaskPrice = price
              FailurePrice = failure
              BestAge = age
              Rate =
                if age > 0.0 && age < infinity then
                    (price + failure * failures ()) / (effect * age)
                else
                    0.0 })

    let inline private upToBestAge (rates: UpkeepRates) (age: float) (hazard: float) : float =
        Double.MaxNative(0.0, rates.Rate * age - rates.FailurePrice * hazard)

    /// The tasks that would bring the meter back below its best age, and the wear left then.
    let private pastBestAge (rates: UpkeepRates) (age: float) : float =
        let kept = 1.0 - rates.Task.Effect

        if kept = 0.0 || rates.BestAge = 0.0 then
            rates.TaskPrice
        else
            let tasks = Math.Ceiling(Math.Log(rates.BestAge / age) / Math.Log kept)
            let left = age * Math.Pow(kept, tasks)

            tasks * rates.TaskPrice
            + upToBestAge rates left (Meter.hazard rates.Task.Meter left)

    /// The charge for ending at an age, whose `hazard` is given: g · a − r · H(a) up to the best age, and beyond it the
    /// task that is overdue. It is the relative value of the renewal process, so a plan that pays it does its tasks at
    /// the best age wherever it ends. It never falls with age, and a task lowers it by no more than its own price.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let wearLeft (rates: UpkeepRates) (age: float) (hazard: float) : float =
        if age <= rates.BestAge then
            upToBestAge rates age hazard
        else
            pastBestAge rates age

    let wearAtStart (rates: UpkeepRates) : float =
        let meter = rates.Task.Meter
        wearLeft rates meter.Age (Meter.hazard meter meter.Age)

    /// The scale of the choices in upkeep: the mean price of a task that pays. One that is free or never pays
    /// counts as a hundredth of a failure, or else, if a plan may still do it, as its own price. It is 0 if all plans
    /// have the same upkeep.
    let typicalTask (rates: UpkeepRates[]) : float =
        let scale (each: UpkeepRates) =
            let meter = each.Task.Meter
            let ofFailure = if Meter.canFail meter then 0.01 * each.FailurePrice else 0.0
            let mayBeDone = meter.MaxAge < infinity || Meter.canFail meter

            if each.Rate > 0.0 then max each.TaskPrice ofFailure
            elif ofFailure = 0.0 && mayBeDone then each.TaskPrice
            else ofFailure

        match rates |> Array.map scale |> Array.filter (fun price -> price > 0.0) with
        | [||] -> 0.0
        | prices -> Array.average prices

    /// The problem with prices in hours: a job's weight for each hour late, and 1 for each hour of maintenance, repair
    /// and set-up.
    let inHours (problem: Problem) : Problem =
        { problem with
            Jobs = problem.Jobs |> Array.map (fun job -> { job with LateCost = job.Weight })
            Machines =
                problem.Machines
                |> Array.map (fun each ->
                    { each with
                        PmCost = each.PmTime
                        RepairCost = each.RepairTime
                        SetupCost = 1.0 })
            Tasks =
                problem.Tasks
                |> Array.map (fun each ->
                    { each with
                        Cost = each.Duration
                        Meter = { each.Meter with RepairCost = each.Meter.RepairTime } }) }
