namespace PmScheduling.Core.Coupled

open System
open PmScheduling.Core

/// What the annealing sees and accepts at one stage of a cooling.
[<Struct>]
type internal ListClimate =
    {
        Temperature: float
        /// The width of the log-sum-exp that stands for the makespan, which itself is flat for most moves.
        Softness: float
        /// Multiplies the price of the makespan.
        Haste: float
    }

/// One replica of simulated annealing on a list of steps. It is one thread's buffer.
[<Sealed>]
type internal ListAnnealer(shop: CoupledShop, rng: Rng) =
    let problem = shop.Problem
    let list = StepList shop
    let moves = ListMoves(shop, list, rng)
    let pricesMakespan = Objective.ofMakespan problem Calendar.End > 0.0
    let mutable best = { Plan = [||]; Value = infinity }

    let makespanOf (state: Checkpoint) : float =
        let mutable makespan = 0.0

        for finish in state.Finishes do
            makespan <- Double.MaxNative(makespan, finish)

        makespan

    let scoreOf (climate: ListClimate) (state: Checkpoint) : float =
        let ofSteps = state.Cost + climate.Temperature * state.Guide / shop.MeanLength

        if pricesMakespan then
            let makespan = makespanOf state
            let mutable sum = 0.0

            for finish in state.Finishes do
                sum <- sum + Math.Exp((finish - makespan) / climate.Softness)

            ofSteps
            + climate.Haste
              * Objective.ofMakespan problem (makespan + climate.Softness * Math.Log sum)
        else
            ofSteps

    let makespanPrice () : float =
        let makespan = makespanOf list.Last

        (Objective.ofMakespan problem (makespan + shop.MeanLength)
         - Objective.ofMakespan problem makespan)
        / shop.MeanLength

    let keepIfBest () : unit =
        let value = list.Last.Cost + Objective.ofMakespan problem (makespanOf list.Last)

        if value < best.Value then
            best <- { Plan = list.ToArray(); Value = value }

    /// The value that the annealing sees.
    member _.Score(climate: ListClimate) : float = scoreOf climate list.Last

    /// The unit of temperature: about what it costs to put one more job on a machine.
    member _.Scale: float =
        let timePrice =
            makespanPrice () + list.Last.Pressure + 0.1 * Array.sum shop.LateCosts

        let spending =
            if problem.Objective = TotalCost then
                0.1 * list.Last.Cost / float list.Count
            else
                0.0

        max spending (shop.MeanLength * timePrice / float problem.Machines.Length)

    member _.Current: ListStep[] = list.ToArray()

    /// The best list that it has met.
    member _.Best: Incumbent<ListStep[]> = best

    member _.Load(steps: ListStep[]) : unit =
        list.Load steps
        keepIfBest ()

    /// Makes moves until the budget is over.
    member this.Hold(climate: ListClimate, budget: Budget) : unit =
        let timePrice = climate.Haste * makespanPrice ()

        // The longer the list, the dearer a trial that runs to its end, and the more it must promise.
        let promise =
            0.02 * this.Scale * Math.Clamp(float (list.Count - 400) / 4000.0, 0.0, 1.0)

        let mutable score = 0.0
        let mutable untilSort = 0

        while not budget.IsOver do
            let before = list.Work

            if untilSort = 0 then
                list.Sort()
                moves.Refocus timePrice
                keepIfBest ()
                score <- scoreOf climate list.Last
                untilSort <- 16 + list.Count / 50

            if moves.Draw() then
                let allowance = Annealing.allowance rng climate.Temperature

                let isTimed =
                    list.Try(moves.Edit, allowance + climate.Temperature - promise, timePrice)

                let tried = if isTimed then scoreOf climate list.TrialLast else infinity

                if tried <= score + allowance then
                    list.Accept()
                    score <- tried
                    untilSort <- untilSort - 1
                    keepIfBest ()
                else
                    list.Reject()

            budget.Spend(150.0 + list.Work - before)
