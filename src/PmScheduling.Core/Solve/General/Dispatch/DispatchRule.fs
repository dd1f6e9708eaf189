namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// The weights of a composite dispatching rule, after the apparent tardiness cost with set-ups (ATCS). All are above 0.
[<RequireQualifiedAccess>]
type internal RuleWeight =
    /// How strongly prices single out the busiest machines.
    | Bottleneck = 0
    /// Of the logarithm of an order's priced work over its weight, against its due date.
    | Ratio = 1
    /// Of the work that is left in the routing.
    | Tail = 2
    /// Of the priced work that waits for the job.
    | Feeding = 3
    | Changeover = 4
    | Waiting = 5
    /// Of the work beyond that on the job's best machine.
    | Slowness = 6
    /// Of the open time that a task takes from its machine.
    | TaskDelay = 7
    /// Of the crew's time.
    | TaskLabour = 8
    /// Of money, against machine time.
    | Money = 9

/// What the search for a rule varies.
[<NoEquality; NoComparison>]
type internal RuleSettings =
    {
        /// By `RuleWeight`.
        Weights: float[]
        /// Added to each job's key, in units of a typical spread of keys.
        Biases: float[]
        /// Multiplies each task's interval.
        Patience: float[]
    }

/// A rule's figures for one problem. The job with the least key goes first, and keys are times.
[<NoEquality; NoComparison>]
type internal DispatchRule =
    {
        Weights: float[]
        /// What a unit of lost machine time adds to a key, at a weight of 1.
        Loss: float
        /// When each job must start. Its key is the later of that and the clock, plus its offset.
        Urgent: float[]
        Offsets: float[]
        /// What each machine's time is worth, from 0 to 1.
        Prices: float[]
        Patience: float[]
        /// The machine time that one unit of money is worth.
        TimeForMoney: float
        /// The money for each task and for each failure of its meter.
        TaskPrices: float[]
        RepairPrices: float[]
        MayHelp: bool[]
    }

    member this.Weight(weight: RuleWeight) : float = this.Weights[int weight]

[<RequireQualifiedAccess>]
module internal DispatchRule =
    let usual (scorer: Scorer) : RuleSettings =
        let value = scorer.Goal.Value

        { Weights = RuleTuning.weights (value.Completion + value.Tardiness + value.Spending = 0.0)
          Biases = Array.zeroCreate scorer.Shop.Problem.Jobs.Length
          Patience = Array.create scorer.Shop.Tasks.Length 1.0 }

    /// The rules for any settings. `plan` shows how busy each machine is.
    let family (scorer: Scorer) (index: ShopIndex) (plan: Plan) : RuleSettings -> DispatchRule =
        let problem = Terms.asCost scorer.Goal.Value index.Problem
        let tasks = Problem.tasks problem
        let jobs = problem.Jobs

        let work, backwards =
            Problem.shortestWork problem, Array.rev (Precedence.order jobs)

        let loads =
            Timeline.ofPlan problem plan
            |> Array.take problem.Machines.Length
            |> Array.map (Array.sumBy (fun step -> step.Setup + step.Work))
            |> Array.mapi (fun machine load ->
                // A load that finds no room says nothing by its clock time.
                match problem.Machines[machine].Calendar.ClockAt load with
                | time when time < Calendar.End -> time
                | _ -> load)

        let horizon = max index.MeanLength (Array.max loads)
        let homes = Plan.homes jobs.Length plan.Sequences

        let weightOf (job: Job) =
            if job.Due < infinity then job.LateCost else 0.0

        let totalWeight = Array.sumBy weightOf jobs

        let timeValue =
            (problem.TimeCost + RuleTuning.lateShare * totalWeight) / float loads.Length

        /// Each job's own figure, joined with the greatest of its successors'.
        let downstream (own: int -> float) (join: float -> float -> float) =
            let figures = Array.zeroCreate<float> jobs.Length

            for job in backwards do
                figures[job] <-
                    join
                        (own job)
                        (index.Successors[job]
                         |> Array.fold (fun most next -> Math.Max(most, figures[next])) 0.0)

            figures

        let tails = downstream (Array.get work) (+)
        let weights = downstream (fun job -> weightOf jobs[job]) (+)

        let urgent =
            { problem with
                Jobs =
                    jobs
                    |> Array.map (fun job -> if weightOf job > 0.0 then job else { job with Due = infinity }) }
            |> Priorities.earliestDue
            |> Array.mapi (fun job due ->
                if totalWeight > 0.0 then
                    min due (RuleTuning.latestDue * horizon) - work[job]
                else
                    0.0)

        let spread =
            if totalWeight > 0.0 then
                RuleTuning.spreadWhenLate * horizon
            else
                RuleTuning.spreadInJobs * index.MeanLength

        fun settings ->
            let weight (each: RuleWeight) = settings.Weights[int each]

            let prices =
                loads
                |> Array.map (fun load ->
                    max RuleTuning.leastPrice (Math.Pow(load / horizon, weight RuleWeight.Bottleneck)))

            let priced =
                downstream (fun job -> prices[homes[job]] * (work[job] + RuleTuning.leastWork * index.MeanLength)) (+)

            let least = RuleTuning.leastWeight * totalWeight / float jobs.Length

            let offset (job: int) =
                let ratio =
                    if totalWeight > 0.0 then log (priced[job] / (weights[job] + least)) else 0.0

                spread * (settings.Biases[job] + weight RuleWeight.Ratio * ratio)
                - weight RuleWeight.Tail * tails[job]
                - weight RuleWeight.Feeding * (priced[job] - prices[homes[job]] * work[job])

            { Weights = settings.Weights
              Loss = RuleTuning.lossInSpreads * spread / index.MeanLength
              Patience = settings.Patience
              Urgent = urgent
              Offsets = Array.init jobs.Length offset
              Prices = prices
              TimeForMoney = weight RuleWeight.Money * Array.average prices / max 1e-9 timeValue
              TaskPrices = tasks |> Array.map _.Cost
              RepairPrices = tasks |> Array.map _.Meter.RepairCost
              MayHelp = scorer.Shop.Tasks |> Array.map (Terms.taskMayHelp scorer.Goal.Value) }
