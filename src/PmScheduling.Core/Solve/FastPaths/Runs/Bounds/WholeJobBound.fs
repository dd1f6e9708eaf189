/// Column generation for a makespan bound that keeps jobs whole between PMs: the linear program that picks sets of jobs as runs.
///
/// Give each job a price, and each machine a rate at which no run after a PM earns more than its time costs. By a
/// horizon T a machine then earns at most rate · (T − ready) plus the profit of its opening run, and the machines
/// together must earn every job's price. That holds for any prices; column generation only finds good ones.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.WholeJobBound

open PmScheduling.Core

[<Literal>]
let private MostLengths = 64

[<Literal>]
let private MostKinds = 60

/// The relative slack with which runs are priced, which ends the search among near ties.
[<Literal>]
let private Slack = 2e-6

/// Cutting a job into a shorter piece and some divisible load only relaxes the problem. Long jobs matter most, so keep the finest steps.
let private toPieces (problem: Problem) (shortestInterval: float) : Pieces =
    let descending =
        problem.Jobs
        |> Array.map (fun job -> job.Duration)
        |> Array.filter (fun length -> length > 0.0)
        |> Array.sortDescending

    let whole =
        descending
        |> Array.filter (fun length -> descending.Length <= MostLengths || length >= 0.25 * shortestInterval)

    let distinct = Array.distinct whole

    let lengths =
        if distinct.Length <= MostLengths then
            distinct
        else
            let spare = float (distinct.Length - MostLengths)

            Array.init MostLengths (fun step ->
                distinct[step + int (spare * (float (step + 1) / float MostLengths) ** 2.0)])

    let counts = Array.zeroCreate<int> lengths.Length
    let mutable piece = 0
    let mutable divisible = Array.sum (Array.skip whole.Length descending)

    for length in whole do
        while lengths[piece] > length do
            piece <- piece + 1

        counts[piece] <- counts[piece] + 1
        divisible <- divisible + (length - lengths[piece])

    { Lengths = lengths; Counts = counts; DivisibleLoad = divisible }

/// Rows of the program: one for each length, one for the divisible load, then for each kind of machine its time and its
/// opening runs. It takes the machines to be open from `known` on; the bound that its prices prove does not.
[<Sealed>]
type private Program(budget: Budget, pieces: Pieces, given: (Machine * int)[], known: float, load: float) =
    let kinds =
        given |> Array.map (fun (machine, count) -> OwnTime.machine machine, count)

    let timeUnit = Array.average pieces.Lengths
    let divisibleRow = pieces.Lengths.Length
    let timeRow (kind: int) = divisibleRow + 1 + 2 * kind

    let speeds =
        given |> Array.map (fun (machine, count) -> float count * machine.Speed)

    let demands =
        [| yield! Array.map float pieces.Counts
           pieces.DivisibleLoad / timeUnit
           for machine, count in given do
               let closed = machine.Speed * known - OwnTime.ofClock machine known
               float count * (closed + OwnTime.ofClock machine machine.Ready) / timeUnit
               -float count |]

    let simplex = Simplex(budget, demands, 1e4)
    let control = budget.Control

    // Where no PM pays, work takes at least the pace of the oldest that the machine can get.
    let steadyPace (machine: Machine) = Wear.pace machine (machine.Age + load)

    let addRun (kind: int) (isOpening: bool) (taken: int[]) (divisible: float) (time: float) =
        simplex.Add
            { Cost = 0.0
              Entries =
                [| for piece in taken do
                       struct (piece, 1.0)
                   if divisible > 0.0 then
                       struct (divisibleRow, divisible / timeUnit)
                   struct (timeRow kind, -time / timeUnit)
                   if isOpening then
                       struct (timeRow kind + 1, -1.0) |] }

    do
        // The horizon, costed so that prices come out near the jobs' lengths.
        simplex.Add
            { Cost = Array.sum speeds
              Entries = speeds |> Array.mapi (fun kind speed -> struct (timeRow kind, speed)) }

        for kind, (machine, _) in Array.indexed kinds do
            let timeOf (length: float) =
                if Wear.pmSavesTime machine then
                    machine.PmTime + Wear.span machine 0.0 length
                else
                    length * steadyPace machine

            addRun kind false [||] timeUnit (timeOf timeUnit)

            pieces.Lengths
            |> Array.iteri (fun piece length -> addRun kind false [| piece |] 0.0 (timeOf length))

    member private _.Search(prices: float[], machine: Machine, age: float, rate: float, least: float) : PricedRun =
        let tolerance = if least = 0.0 then Slack * rate * timeUnit else 0.0
        let run = RunPricing.best pieces prices machine (age, rate) (least, tolerance)
        budget.Spend(60.0 * float (run.Nodes + 40))
        run

    member private _.Prices() : float[] =
        Array.init (divisibleRow + 1) (fun row ->
            if row < divisibleRow then max 0.0 simplex.Prices[row] * timeUnit
            elif pieces.DivisibleLoad > 0.0 then max 0.0 simplex.Prices[row]
            else 0.0)

    member private _.Rate(kind: int) : float =
        max 1e-9 simplex.Prices[timeRow kind] * (1.0 + Slack)

    /// Optimises, then adds each machine's most profitable runs. False once the prices no longer change.
    member this.Improve(isFirst: bool) : bool =
        let pivots = simplex.Optimise(4 * demands.Length)
        let prices = this.Prices()

        for kind, (machine, _) in Array.indexed kinds do
            if Wear.pmSavesTime machine && not (control.ShouldStop()) then
                let rate = this.Rate kind
                let run = this.Search(prices, machine, 0.0, rate, rate * machine.PmTime)

                if run.Load > 0.0 then
                    addRun kind false run.Taken run.DivisibleLoad (machine.PmTime + Wear.span machine 0.0 run.Load)

                let opening =
                    if machine.Age = 0.0 && run.Load > 0.0 then
                        run
                    else
                        this.Search(prices, machine, machine.Age, rate, 0.0)

                if opening.Profit > simplex.Prices[timeRow kind + 1] * timeUnit then
                    addRun kind true opening.Taken opening.DivisibleLoad (Wear.span machine machine.Age opening.Load)

        isFirst || pivots > 0

    /// The least rate from `rate` up at which no run profits, by Dinkelbach's iteration.
    member private this.SafeRate(prices: float[], machine: Machine, rate: float, tries: int) : float option =
        let run = this.Search(prices, machine, 0.0, rate, rate * machine.PmTime)

        if run.Load = 0.0 && run.IsBest then
            Some rate
        elif tries = 0 || control.ShouldStop() then
            None
        else
            let time = machine.PmTime + Wear.span machine 0.0 run.Load

            let surplus =
                if run.Load > 0.0 then
                    (run.Profit - rate * machine.PmTime) / time
                else
                    1e-4 * rate

            this.SafeRate(prices, machine, (rate + surplus) * (1.0 + Slack), tries - 1)

    /// The bound that the present prices prove, or `known`.
    member this.Bound() : float =
        let prices = this.Prices()

        let earnings (kind: int) (machine: Machine, _: int) =
            if Wear.pmSavesTime machine then
                this.SafeRate(prices, machine, this.Rate kind, 30)
                |> Option.map (fun rate -> rate, this.Search(prices, machine, machine.Age, rate, 0.0))
                |> Option.filter (fun (_, opening) -> opening.IsBest)
                |> Option.map (fun (rate, opening) -> rate, opening.Profit + Slack * rate * timeUnit)
            else
                let densest =
                    pieces.Lengths
                    |> Array.mapi (fun piece length -> prices[piece] / length)
                    |> Array.fold max prices[divisibleRow]

                Some(densest / steadyPace machine, 0.0)

        let parts = kinds |> Array.mapi earnings |> Array.choose id

        let owed =
            prices[divisibleRow] * pieces.DivisibleLoad
            + Array.sum (pieces.Counts |> Array.mapi (fun piece count -> float count * prices[piece]))

        let earnedBy (time: float) (machine: Machine, count: int) (rate: float, profit: float) =
            float count
            * (profit
               + rate * (OwnTime.atMost machine time - OwnTime.ofClock machine machine.Ready))

        if parts.Length = kinds.Length && System.Double.IsFinite owed then
            OwnTime.leastTime known (fun time ->
                Array.sum (Array.map2 (earnedBy time) given parts) >= owed * (1.0 - 1e-11))
        else
            known

/// Raises `known`, a true bound, with about `work`. It declines where jobs are short beside the runs.
let above (control: Control) (problem: Problem) (work: float) (known: float) : float =
    // Making a late machine ready by `known` keeps its earnings from going negative.
    let kinds =
        problem.Machines
        |> Array.map (fun machine -> { machine with Ready = min machine.Ready known })
        |> Preemptive.kindsOf

    let shortestInterval =
        kinds |> Array.map (fst >> OwnTime.machine >> Wear.bestInterval) |> Array.min

    if
        kinds.Length > MostKinds
        || problem.Jobs
           |> Array.forall (fun job -> job.Duration <= 0.25 * shortestInterval)
    then
        known
    else
        let budget = Budget(control, work)

        let program =
            Program(budget, toPieces problem shortestInterval, kinds, known, Problem.totalLoad problem)

        // Checking the last prices takes time too.
        let pricing = Control.stage 0.7 control
        let mutable improving = program.Improve true

        while improving && not budget.IsOver && not (pricing.ShouldStop()) do
            improving <- program.Improve false

        program.Bound()
