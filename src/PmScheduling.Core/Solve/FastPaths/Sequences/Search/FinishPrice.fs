namespace PmScheduling.Core.SequenceEngine

open System
open PmScheduling.Core

/// A soft target, in place of the makespan, which is blind to every machine but the last. A machine that finishes at f
/// costs Thrift · its busy time + Curvature · max(0, f − Target)² + Overrun · max(0, f − Deadline).
/// From `Knee` past the target on, the square gives way to its tangent, as in Huber's loss.
[<Struct>]
type internal FinishPrice =
    { Thrift: float
      Curvature: float
      Target: float
      Knee: float
      Overrun: float
      Deadline: float }

[<RequireQualifiedAccess>]
module internal FinishPrice =
    /// The share of the makespan's price that falls on all busy time alike, so that no machine wastes any.
    [<Literal>]
    let Thrift = 0.5

    let none: FinishPrice =
        { Thrift = 0.0
          Curvature = 0.0
          Target = 0.0
          Knee = infinity
          Overrun = 0.0
          Deadline = 0.0 }

    let isNone (price: FinishPrice) : bool =
        price.Thrift = 0.0 && price.Curvature = 0.0 && price.Overrun = 0.0

    /// The price in one machine's open time. Under the makespan an hour is worth the work that it does.
    let onMachine (model: SearchModel) (machine: int) (price: FinishPrice) : FinishPrice =
        let hours = model.Hours[machine]

        let worth =
            if model.Problem.Objective = Makespan then
                model.Problem.Machines[machine].Speed
            else
                1.0

        { Thrift = worth * price.Thrift
          Curvature = worth * price.Curvature
          Target = hours.OpenTime price.Target
          Knee = price.Knee
          Overrun = worth * price.Overrun
          Deadline = hours.OpenTime price.Deadline }

    let inline cost (price: FinishPrice) (busy: float) (finish: float) : float =
        let excess = Double.MaxNative(0.0, finish - price.Target)
        let bent = Double.MinNative(excess, price.Knee)

        price.Thrift * busy
        + price.Curvature * bent * (2.0 * excess - bent)
        + price.Overrun * Double.MaxNative(0.0, finish - price.Deadline)

    /// The time that the machines, which finish at these clock times, pass by `softness` of open time on average.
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
    /// It nears the true one as `softness` and `thrift` go to 0.
    let around (model: SearchModel) (finishes: float[]) (softness: float) (thrift: float) : FinishPrice =
        let target, rate = level model finishes softness, hourly model

        { Thrift = thrift * rate
          Curvature = (1.0 - thrift) * rate / (2.0 * softness)
          Target = target
          Knee = softness * float finishes.Length
          Overrun = 0.0
          Deadline = 0.0 }

    /// The price with a deadline just before the `best` makespan so far, which costs `overrun` to pass.
    let toBeat (model: SearchModel) (overrun: float) (best: float) (price: FinishPrice) : FinishPrice =
        let margin =
            if Double.IsInteger best then
                Math.Min(1.0, 0.5 * model.MeanWork)
            else
                0.02 * model.MeanWork

        { price with Overrun = overrun; Deadline = best - margin }
