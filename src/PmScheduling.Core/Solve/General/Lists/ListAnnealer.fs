namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// One replica of simulated annealing on a list of steps, for any scorer. It is one thread's buffer.
[<Sealed>]
type internal ListAnnealer(scorer: Scorer, index: ShopIndex, rng: Rng) =
    let goal = scorer.Goal
    let list = StepList scorer.Shop

    let moves =
        ListMoves(index, list, scorer.Shop.Tasks |> Array.map (Terms.taskMayHelp (Goal.allTerms goal)), rng)

    let energy = ListEnergy(scorer, index)
    let sample = scorer.Risk |> Option.map (fun model -> model.Sample())
    let nothingYet = { Plan = [||]; Score = Score.worst }
    let mutable best = nothingYet
    let mutable risk = 0.0
    let mutable trialRisk = 0.0

    let scoreOf (state: ShopState) (risk: float) : Score =
        let totals = { state.Totals with Risk = risk }
        Goal.score goal &totals

    let keepIfBest () : unit =
        let score = scoreOf list.Last risk

        if best.Plan.Length = 0 || Score.beats score best.Score then
            best <- { Plan = list.ToArray(); Score = score }

    let measure () : unit =
        risk <-
            match sample with
            | Some draws -> draws.Load(list.Span, &list.Last.Totals)
            | None -> 0.0

        keepIfBest ()

    /// The energy of the trial that was just timed. It may be infinite if it is above `most`. A trial is sampled only
    /// if it comes within `margin` of that at the list's own risk.
    let trialEnergy (most: float) (margin: float) : float =
        match sample with
        | Some _ when energy.Of(list.TrialLast, risk) > most + margin -> infinity
        | Some draws ->
            trialRisk <-
                draws.Try(list.TrialFrom, list.TrialTail, &list.TrialLast.Totals, energy.MostRisk(list.TrialLast, most))

            if trialRisk < infinity then energy.Of(list.TrialLast, trialRisk) else infinity
        | _ -> energy.Of(list.TrialLast, 0.0)

    let accept () : unit =
        list.Accept()
        sample |> Option.iter _.Accept()
        risk <- trialRisk
        keepIfBest ()

    let workSoFar () : float =
        match sample with
        | Some draws -> list.Work + draws.Work
        | None -> list.Work

    member _.Energy: float = energy.Of(list.Last, risk)

    /// The unit of temperature.
    member _.Scale: float = energy.Scale list.Last

    member _.Current: ListStep[] = list.ToArray()

    /// The best list that it has met, since it last drew afresh.
    member _.Best: Scored<ListStep[]> = best

    member _.Load(steps: ListStep[]) : unit =
        list.Load steps
        measure ()

    /// Replaces the draws on which risk is estimated.
    member _.Renew(seed: int) : unit =
        for draws in Option.toList sample do
            draws.Renew seed
            best <- nothingYet
            measure ()

    /// Makes moves until the budget is over.
    member this.Hold(stage: CoolingStage, budget: Budget) : unit =
        let length =
            (float list.Count - ListTuning.Energy.shortList)
            / (ListTuning.Energy.longList - ListTuning.Energy.shortList)

        let scale = this.Scale
        let margin = ListTuning.Sampled.margin * scale
        let promise = ListTuning.Energy.promise * scale * Math.Clamp(length, 0.0, 1.0)
        let mutable prices = Unchecked.defaultof<Forecasting>
        let mutable leeway = 0.0
        let mutable held = 0.0
        let mutable untilSort = 0
        let mutable untilPriced = 0
        energy.Enter(stage, list.Last)

        while not budget.IsOver do
            let before = workSoFar ()

            if untilSort = 0 then
                list.Sort()
                measure ()

            if untilSort = 0 || untilPriced = 0 then
                energy.AdjustPrice((scoreOf list.Last risk).Violation > 0.0)
                let struct (forecasting, room) = energy.Forecasting(list.Last, risk)
                prices <- forecasting
                list.Price prices

                leeway <- stage.Temperature + room - promise + (if sample.IsSome then margin else 0.0)

                held <- this.Energy
                untilPriced <- if Goal.hasLimit goal then ListTuning.Energy.trialsPerPrice else -1

            if untilSort = 0 then
                moves.Refocus prices
                untilSort <- ListTuning.Energy.movesPerSort + list.Count / ListTuning.Energy.stepsPerMove

            if moves.Draw() then
                let allowance = Annealing.allowance rng stage.Temperature
                let isTimed = list.Try(moves.Edit, allowance + leeway, index.Breadth)
                let tried = if isTimed then trialEnergy (held + allowance) margin else infinity
                untilPriced <- untilPriced - 1

                if tried <= held + allowance && tried < infinity then
                    accept ()
                    held <- tried
                    untilSort <- untilSort - 1
                else
                    list.Reject()

            budget.Spend(ListTuning.Energy.drawWork + workSoFar () - before)

    /// Takes out each task without which the score is no worse, from the last to the first, until none is left to take.
    member _.DropIdleTasks(budget: Budget) : unit =
        list.Price { Weights = { goal.Value with Makespan = 0.0 }; MakespanPrice = 0.0 }
        let mutable position = list.Count - 1
        let mutable hasDropped = false

        while position >= 0 && not budget.IsOver do
            if not (Item.isJob list.Steps[position].Item) then
                let before, held = workSoFar (), scoreOf list.Last risk

                let leeway =
                    if list.Count > int ListTuning.Energy.longList then
                        abs (1e-9 * held.Value)
                    else
                        infinity

                moves.DraftRemoval position

                let isShorter =
                    list.Try(moves.Edit, leeway, index.Breadth)
                    && list.TrialFrom + list.TrialTail.Length < list.Count

                for draws in Option.toList sample do
                    trialRisk <-
                        if isShorter then
                            draws.Try(list.TrialFrom, list.TrialTail, &list.TrialLast.Totals, infinity)
                        else
                            0.0

                if isShorter && not (Score.beats held (scoreOf list.TrialLast trialRisk)) then
                    accept ()
                    hasDropped <- true
                else
                    list.Reject()

                budget.Spend(workSoFar () - before)

            position <- min position list.Count - 1

            if position < 0 && hasDropped then
                position <- list.Count - 1
                hasDropped <- false
