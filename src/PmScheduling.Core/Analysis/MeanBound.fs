/// True lower bounds on the mean of a problem's objective.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.MeanBound

open PmScheduling.Core

/// True if no unit of work on the machine costs less upkeep than its best rate. A meter whose best age is its limit
/// does better only by passing that, as a long job or a fixed one may.
let private keepsRate (problem: Problem) (rates: UpkeepRates) : bool =
    let index, meter = rates.Task.Asset, rates.Task.Meter

    let staysWithinLimit () =
        let oldest = (1.0 - rates.Task.Effect) * meter.MaxAge

        meter.Age <= meter.MaxAge
        && problem.Machines[index].Fixed.Length = 0
        && Seq.indexed problem.Jobs
           |> Seq.forall (fun (job, own) ->
               not (Job.mayRunOn index own)
               || oldest + Problem.work problem job index <= meter.MaxAge)

    rates.Rate > 0.0
    && meter.Shape >= 1.0
    && (rates.BestAge < meter.MaxAge || staysWithinLimit ())

/// Upkeep is at least the wear at the start, plus the best rate for each unit of work. So a machine's tasks and repairs
/// can give way to a higher running cost.
let private byRates (problem: Problem) (rates: UpkeepRates[]) : float =
    let kept = rates |> Array.map (keepsRate problem)

    let machine (index: int) (each: Machine) =
        if kept[index] then
            { each with
                PmCost = 0.0
                RepairCost = 0.0
                RunCost = each.RunCost + rates[index].Rate }
        else
            each

    Portfolio.quickBound { problem with Machines = Array.mapi machine problem.Machines }
    + (rates
       |> Array.sumBy (fun each -> if kept[each.Task.Asset] then Upkeep.wearAtStart each else 0.0))

/// It takes about n log n time.
let quick (problem: Problem) : float =
    [ for relaxed in MeanRelaxations.ofProblem problem do
          Portfolio.quickBound relaxed

          if (Mean.terms problem).WearLeft > 0.0 && problem.Tasks.Length = 0 then
              byRates relaxed (Upkeep.rates problem) ]
    |> List.max
