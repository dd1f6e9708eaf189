namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// A soft target, in place of the makespan, which is blind to every machine but the last. A machine that finishes at f
/// costs BusyPrice · its busy time + Curvature · max(0, f − Target)² + MissPrice · max(0, f − ToBeat).
/// From `Knee` past the target on, the square gives way to its tangent, as in Huber's loss.
[<Struct>]
type internal FinishPrice =
    { BusyPrice: float
      Curvature: float
      Target: float
      Knee: float
      MissPrice: float
      ToBeat: float }

[<RequireQualifiedAccess>]
module internal FinishPrice =
    let none: FinishPrice =
        { BusyPrice = 0.0
          Curvature = 0.0
          Target = 0.0
          Knee = infinity
          MissPrice = 0.0
          ToBeat = 0.0 }

    let isNone (price: FinishPrice) : bool =
        price.BusyPrice = 0.0 && price.Curvature = 0.0 && price.MissPrice = 0.0

    /// The price in one machine's open time. Under the makespan an hour is worth the work that it does.
    let onMachine (model: SearchModel) (machine: int) (price: FinishPrice) : FinishPrice =
        let hours = model.Hours[machine]

        let worth =
            if model.Problem.Objective = Makespan then
                model.Problem.Machines[machine].Speed
            else
                1.0

        { BusyPrice = worth * price.BusyPrice
          Curvature = worth * price.Curvature
          Target = hours.OpenTime price.Target
          Knee = price.Knee
          MissPrice = worth * price.MissPrice
          ToBeat = hours.OpenTime price.ToBeat }

    let inline cost (price: FinishPrice) (busy: float) (finish: float) : float =
        let excess = Double.MaxNative(0.0, finish - price.Target)
        let bent = Double.MinNative(excess, price.Knee)

        price.BusyPrice * busy
        + price.Curvature * bent * (2.0 * excess - bent)
        + price.MissPrice * Double.MaxNative(0.0, finish - price.ToBeat)

    /// The clock time beyond which the machines, with these finishes, work for `softness` of open time on average.
    let private level (model: SearchModel) (finishes: float[]) (softness: float) : float =
        let opens =
            finishes
            |> Array.mapi (fun machine finish -> model.Hours[machine].OpenTime finish)

        let struct (_, time) =
            BinarySearch.narrow (0.05 * softness) 0.0 (Array.max finishes) (fun time ->
                let mutable excess = 0.0

                for machine in 0 .. opens.Length - 1 do
                    if finishes[machine] > time then
                        excess <- excess + opens[machine] - model.Hours[machine].OpenTime time

                excess <= softness * float opens.Length)

        time

    /// What a unit of one machine's time is worth, on average.
    let hourly (model: SearchModel) : float =
        match model.Problem.Objective with
        | Makespan -> 1.0
        | TotalCost -> model.Problem.TimeCost / float model.Hours.Length
        | TotalCompletion
        | TotalTardiness -> 0.0

    /// The price at which a delay to all machines costs what the objective says, and falls on those that finish last.
    /// It nears the true one as `softness` and `busyShare` go to 0.
    let around (model: SearchModel) (finishes: float[]) (softness: float) (busyShare: float) : FinishPrice =
        let target, rate = level model finishes softness, hourly model

        { none with
            BusyPrice = busyShare * rate
            Curvature = (1.0 - busyShare) * rate / (2.0 * softness)
            Target = target
            Knee = softness * float finishes.Length }

    /// Where the makespan is only one cost of several, the charge on busy time fades as the search cools.
    let busyShareAt (model: SearchModel) (progress: float) : float =
        Tuning.Cooling.busyShare
        * (if model.Problem.Objective = Makespan then 1.0 else 1.0 - progress)

    /// Adds a charge on each machine that does not end before the `best` makespan so far.
    let toBeat (model: SearchModel) (best: float) (price: FinishPrice) : FinishPrice =
        let margin =
            if Double.IsInteger best then
                Math.Min(1.0, 0.5 * model.MeanWork)
            else
                0.02 * model.MeanWork

        { price with MissPrice = Tuning.Cooling.missPrice; ToBeat = best - margin }
