namespace PmScheduling.Core.Coupled

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Simulated annealing on a list of steps. It is one thread's buffer.
[<Sealed>]
type internal ListAnnealer(shop: CoupledShop, rng: Rng) =
    let problem = shop.Problem
    let list = StepList shop
    let moves = ListMoves(shop, list, rng)
    let pricesMakespan = Objective.ofMakespan problem Calendar.End > 0.0
    let mutable softness = 0.0
    let mutable busyPrice = 0.0
    let mutable best = [||]
    let mutable bestValue = infinity

    let valueOf (shop: Checkpoint) : float =
        let mutable makespan = 0.0

        for finish in shop.Finishes do
            makespan <- Double.MaxNative(makespan, finish)

        shop.Cost + Objective.ofMakespan problem makespan

    /// The value with a log-sum-exp in place of the makespan, which is flat for most moves, and a price on busy time.
    let scoreOf (shop: Checkpoint) : float =
        let mutable makespan = 0.0
        let mutable sum = 0.0

        if pricesMakespan then
            for finish in shop.Finishes do
                makespan <- Double.MaxNative(makespan, finish)

            for finish in shop.Finishes do
                sum <- sum + Math.Exp((finish - makespan) / softness)

            makespan <- makespan + softness * Math.Log sum

        shop.Cost + busyPrice * shop.Busy + Objective.ofMakespan problem makespan

    let keepIfBest () : unit =
        let value = valueOf list.Last

        if value < bestValue then
            bestValue <- value
            best <- list.ToArray()

    member private _.TypicalRise() : float =
        let score = scoreOf list.Last

        [| for _ in 1 .. Math.Clamp(2_000_000 / list.Count / 4, 20, 600) do
               if moves.Draw() then
                   if list.Try(moves.Edit, infinity) then
                       scoreOf list.TrialLast - score

                   list.Reject() |]
        |> Annealing.typicalRise 0.3 (1e-9 * score)
        |> ValueOption.defaultValue (1e-3 * score)

    /// Makes moves at one temperature for about this much work.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.Hold(temperature: float, work: float) : unit =
        let mutable until = list.Work + work
        list.Sort()
        keepIfBest ()
        let mutable score = scoreOf list.Last

        while list.Work < until do
            if moves.Draw() then
                let limit = score + Annealing.allowance rng temperature
                let tried = if list.Try(moves.Edit, limit) then scoreOf list.TrialLast else infinity

                if tried <= limit then
                    list.Accept()
                    score <- tried
                    keepIfBest ()
                else
                    list.Reject()
            else
                until <- until - 100.0

    /// Cools once, from `heat` times the usual temperature, and gives the best plan that it met.
    member this.Anneal(budget: Budget, start: Plan, heat: float, bound: float) : Incumbent<Plan> =
        list.Load(ListStep.ofPlan problem start)
        bestValue <- infinity
        keepIfBest ()
        let softFirst, softLast = 0.5 * shop.MeanLength, 0.05 * shop.MeanLength
        softness <- softFirst
        busyPrice <- 0.0
        let rise = this.TypicalRise()
        let hot, cold = heat * 0.3 * rise, 0.003 * rise
        let guide = 0.0
        let work = max 2e4 (500.0 * float list.Count)

        Annealing.cool budget (fun () -> Proof.meets bound bestValue) (fun progress ->
            let temperature = Annealing.temperature hot cold progress
            softness <- Annealing.temperature softFirst softLast progress
            busyPrice <- guide * temperature / shop.MeanLength
            this.Hold(temperature, work)
            work)

        Incumbent.ofPlan problem (ListStep.toPlan problem best)

[<RequireQualifiedAccess>]
module internal ListAnnealing =
    /// Rounds of annealing that grow longer, each from the best plan so far.
    let improve (effort: float) (shop: CoupledShop) (control: Control) (bracket: Bracket<Plan>) : Bracket<Plan> =
        let size = float shop.Problem.Jobs.Length

        let budget =
            Budget(control, Work.unlessTimed control (effort * min 1.2e9 (3e5 * size * size)))

        let rng = Rng(control.Seed, 13)

        let round (_: int) (work: float) (held: Bracket<Plan>) =
            let found =
                Restarts.best control rng (Restarts.chains control 2) held.Best (fun _ rng ->
                    let isLast = work >= 0.9 * budget.Left
                    let own = Budget(control, (if isLast then Work.unlessTimed control work else work))
                    ListAnnealer(shop, rng).Anneal(own, held.Best.Plan, 1.0, held.Bound))

            let next = Bracket.withPlan found held
            Bracket.report control next
            next

        let length (number: int) =
            size * size * min 1e6 (1e3 * Math.Pow(8.0, float number))

        Restarts.inRounds budget length Bracket.isClosed round bracket
