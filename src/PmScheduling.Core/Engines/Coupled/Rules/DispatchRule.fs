namespace PmScheduling.Core.Coupled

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
    /// Of the open time that a PM takes from its machine.
    | PmDelay = 7
    /// Of the crew's time.
    | PmLabour = 8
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
        /// Multiplies each machine's interval between PMs.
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
    }

    member this.Weight(weight: RuleWeight) : float = this.Weights[int weight]

[<RequireQualifiedAccess>]
module internal DispatchRule =
    let usual (shop: CoupledShop) : RuleSettings =
        let routing = if shop.Problem.Objective = Makespan then 1.0 else 0.05

        { Weights = [| 1.5; 0.6; routing; routing; 0.8; 0.5; 0.7; 1.7; 0.17; 1.0 |]
          Biases = Array.zeroCreate shop.Problem.Jobs.Length
          Patience = Array.create shop.Problem.Machines.Length 1.0 }

    /// The rules for any settings. `plan` shows how busy each machine is.
    let family (shop: CoupledShop) (plan: Plan) : RuleSettings -> DispatchRule =
        let problem = Objective.asCost shop.Problem
        let jobs = problem.Jobs

        let work, backwards =
            Priorities.shortestWork problem, Array.rev (Precedence.order jobs)

        let loads =
            Timeline.ofPlan problem plan
            |> Array.map (Array.sumBy (fun step -> step.Setup + step.Work))
            |> Array.mapi (fun machine load -> problem.Machines[machine].Calendar.ClockAt load)

        let horizon = max shop.MeanLength (Array.max loads)
        let homes = Plan.homes jobs.Length plan.Sequences

        let weightOf (job: Job) =
            if job.Due < infinity then job.LateCost else 0.0

        let totalWeight = Array.sumBy weightOf jobs

        let timeValue =
            (Objective.ofMakespan problem (horizon + 1.0)
             - Objective.ofMakespan problem horizon
             + 0.25 * totalWeight)
            / float loads.Length

        /// Each job's own figure, joined with the greatest of its successors'.
        let downstream (own: int -> float) (join: float -> float -> float) =
            let figures = Array.zeroCreate<float> jobs.Length

            for job in backwards do
                figures[job] <-
                    join
                        (own job)
                        (shop.Successors[job]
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
            |> Array.mapi (fun job due -> if totalWeight > 0.0 then min due (4.0 * horizon) - work[job] else 0.0)

        let spread = if totalWeight > 0.0 then 0.1 * horizon else 4.0 * shop.MeanLength

        fun settings ->
            let weight (each: RuleWeight) = settings.Weights[int each]

            let prices =
                loads
                |> Array.map (fun load -> max 1e-3 (Math.Pow(load / horizon, weight RuleWeight.Bottleneck)))

            let priced =
                downstream (fun job -> prices[homes[job]] * (work[job] + 0.01 * shop.MeanLength)) (+)

            let least = 1e-3 * totalWeight / float jobs.Length

            let offset (job: int) =
                let ratio =
                    if totalWeight > 0.0 then log (priced[job] / (weights[job] + least)) else 0.0

                spread * (settings.Biases[job] + weight RuleWeight.Ratio * ratio)
                - weight RuleWeight.Tail * tails[job]
                - weight RuleWeight.Feeding * (priced[job] - prices[homes[job]] * work[job])

            { Weights = settings.Weights
              Loss = 4.0 * spread / shop.MeanLength
              Patience = settings.Patience
              Urgent = urgent
              Offsets = Array.init jobs.Length offset
              Prices = prices
              TimeForMoney = weight RuleWeight.Money * Array.average prices / max 1e-9 timeValue }
