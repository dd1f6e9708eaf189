namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// What the annealing sees and accepts at one stage of a cooling.
[<Struct>]
type internal CoolingStage =
    {
        Temperature: float
        /// The width of the log-sum-exp that stands for the makespan, which itself is flat for most moves.
        Softness: float
        /// Multiplies the price of the makespan.
        MakespanFactor: float
        /// True if the goal's limit is to be kept at nearly any price.
        IsStrict: bool
    }

/// The one number that the annealing minimises in place of a score. It adds up the value with a soft makespan, the
/// ties, a guide that fades with the temperature, and a price on passing the goal's limit. That price rises while
/// the list is past the limit and falls while it is not, which is strategic oscillation.
[<Sealed>]
type internal ListEnergy(scorer: Scorer, index: ShopIndex) =
    let goal, machineCount = scorer.Goal, index.Problem.Machines.Length
    let priced = Terms.plus 1.0 goal.Ties goal.Value
    let limited = goal.Limited
    let hasLimit = Goal.hasLimit goal

    // The less of this, the more room a plan has, which steers a search where its score is flat. The ends of
    // jobs without room say nothing.
    let guide =
        { Terms.none with
            Terms.BusyTime = ListTuning.Energy.busyWeight
            Ends =
                if priced.Overrun > 0.0 then
                    0.0
                else
                    float index.Breadth / float index.Problem.Jobs.Length }

    let mutable stage = Unchecked.defaultof<CoolingStage>
    let mutable linear = Terms.none
    let mutable naturalPrice = 1.0
    let mutable priceFactor = 1.0

    /// About what it costs, by these weights, to put one more job on a machine.
    let scaleOf (weights: Terms) (state: ShopState) : float =
        let mutable timePrice = weights.Makespan

        for job in 0 .. index.Problem.Jobs.Length - 1 do
            let own = &index.Problem.Jobs[job]
            let ifLate = Terms.pressure &weights &own Double.MaxValue

            timePrice <-
                timePrice
                + Terms.pressure &weights &own state.Ends[job]
                + ListTuning.Energy.lateShare * ifLate

        let ofTime =
            index.MeanLength
            * (timePrice / float index.Breadth
               + ListTuning.Energy.overrunShare * weights.Overrun)

        let ofSteps = { weights with Makespan = 0.0; Overrun = 0.0 }
        let stepCount = Seq.sumBy state.StepCount (seq { 0 .. scorer.Shop.AssetCount - 1 })

        List.max
            [ ofTime
              ListTuning.Energy.moveShare * weights.Moves
              if weights.Spending + weights.Maintenance > 0.0 then
                  ListTuning.Energy.spendingShare * Terms.weigh &ofSteps &state.Totals
                  / float stepCount ]

    let limitPrice () : float =
        naturalPrice
        * (if stage.IsStrict then ListTuning.Energy.priceRange else priceFactor)

    /// How far the list is past the limit, or as a negative number, short of it. Where the makespan counts, each
    /// machine that ends too late adds its own part, so that mending any of them shows.
    let excessOf (state: ShopState) : float =
        let excess = Terms.weigh &limited &state.Totals - goal.Limit
        let mutable sum = 0.0

        if excess > 0.0 && limited.Makespan > 0.0 && scorer.Risk.IsNone then
            for machine in 0 .. machineCount - 1 do
                let ahead = limited.Makespan * (state.Totals.Makespan - state.Finish machine)

                sum <-
                    sum
                    + Double.MaxNative(0.0, Double.MinNative(excess - ahead, limited.Makespan * state.Finish machine))

        if sum > excess then sum else excess

    let softMakespan (state: ShopState) : float =
        let makespan = state.Totals.Makespan
        let mutable sum = 0.0

        for machine in 0 .. machineCount - 1 do
            sum <- sum + Math.Exp((state.Finish machine - makespan) / stage.Softness)

        makespan + stage.Softness * Math.Log sum

    /// The unit of temperature.
    member _.Scale(state: ShopState) : float =
        match scaleOf priced state with
        | 0.0 -> 1e-9 * index.MeanLength
        | scale -> scale

    member this.Enter(next: CoolingStage, state: ShopState) : unit =
        stage <- next

        linear <-
            { Terms.plus (next.Temperature / index.MeanLength) guide priced with
                Makespan = 0.0 }

        if hasLimit then
            naturalPrice <- this.Scale state / max (1e-9 * index.MeanLength) (scaleOf limited state)

    /// The energy of a list that ends in `state`, and has this `Terms.Risk`.
    member _.Of(state: ShopState, risk: float) : float =
        if state.Totals.Overrun > 0.0 && priced.Overrun = 0.0 then
            infinity
        else
            let ofMakespan =
                if priced.Makespan = 0.0 then 0.0
                elif scorer.Risk.IsSome then priced.Makespan * state.Totals.Makespan
                else stage.MakespanFactor * priced.Makespan * softMakespan state

            let penalty =
                if hasLimit then
                    limitPrice () * Double.MaxNative(0.0, excessOf state + limited.Risk * risk)
                else
                    0.0

            Terms.weigh &linear &state.Totals + priced.Risk * risk + ofMakespan + penalty

    /// The most risk with which a list that ends in `state` has no more than this energy.
    member this.MostRisk(state: ShopState, energy: float) : float =
        if limited.Risk > 0.0 then
            let atLimit = -excessOf state / limited.Risk
            let room = energy - this.Of(state, atLimit)
            let slope = priced.Risk + (if room > 0.0 then limitPrice () * limited.Risk else 0.0)
            atLimit + room / slope
        else
            (energy - this.Of(state, 0.0)) / priced.Risk

    /// The prices by which trials of a list are forecast, and what its room under the limit adds to their allowance.
    member _.Forecasting(state: ShopState, risk: float) : struct (Forecasting * float) =
        let price = if hasLimit then limitPrice () else 0.0
        let room = if hasLimit then -(excessOf state + limited.Risk * risk) else 0.0

        // Within the limit, a machine that is not the last may well be delayed.
        let ofLimit = if room < 0.0 then price * limited.Makespan else 0.0

        struct ({ Weights = { Terms.plus price limited priced with Makespan = 0.0 }
                  MakespanPrice = stage.MakespanFactor * priced.Makespan + ofLimit },
                price * max 0.0 room)

    /// Moves the price of passing the limit.
    member _.AdjustPrice(isPastLimit: bool) : unit =
        let range = ListTuning.Energy.priceRange

        let factor =
            if isPastLimit then ListTuning.Energy.priceRise else ListTuning.Energy.priceFall

        priceFactor <- Math.Clamp(priceFactor * factor, 1.0 / range, range)
