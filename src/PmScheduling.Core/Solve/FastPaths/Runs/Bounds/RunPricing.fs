namespace PmScheduling.Core.Runs

open System
open PmScheduling.Core

/// Jobs as the whole-job bound sees them: whole pieces of a few lengths, and the rest as a freely divisible load.
[<NoEquality; NoComparison>]
type internal Pieces = { Lengths: float[]; Counts: int[]; DivisibleLoad: float }

/// The most profitable run that a search found.
[<NoEquality; NoComparison>]
type internal PricedRun =
    {
        /// The index of each piece taken, repeated as often as it is taken.
        Taken: int[]
        DivisibleLoad: float
        Load: float
        /// Its pieces' prices minus the price of its span.
        Profit: float
        /// False if the search was cut short, so that a more profitable run may exist.
        IsBest: bool
        Nodes: int
    }

/// The knapsack inside the whole-job bound: maximise price(run) − rate · span(run), for a run from `age` on a machine
/// where PM can pay. The last of `prices` is the divisible load's, per unit.
[<Sealed>]
type private RunKnapsack(pieces: Pieces, prices: float[], machine: Machine, age: float, rate: float) =
    [<Literal>]
    let MostNodes = 20_000

    [<Literal>]
    let MostPieces = 200

    let divisiblePrice = prices[pieces.Lengths.Length]
    let density (piece: int) = prices[piece] / pieces.Lengths[piece]

    let loadOf (piece: int) =
        float pieces.Counts[piece] * pieces.Lengths[piece]

    let total =
        pieces.DivisibleLoad + Array.sum (Array.init pieces.Lengths.Length loadOf)

    // The load at which one more unit of work takes `pace`.
    let loadAtPace (pace: float) =
        let ratio = (pace - 1.0) * machine.Scale / (machine.RepairTime * machine.Shape)

        if ratio > 0.0 then
            max 0.0 (machine.Scale * Math.Pow(ratio, 1.0 / (machine.Shape - 1.0)) - age)
        else
            0.0

    // A piece that pays no better than divisible load is never needed.
    let order =
        Array.init pieces.Lengths.Length id
        |> Array.filter (fun piece -> density piece > divisiblePrice)

    do Array.Sort(order |> Array.map (fun piece -> -density piece), order)
    let densities = Array.append (Array.map density order) [| divisiblePrice |]

    // At each density, the load up to which more work pays, and the profit of that load.
    let peaks =
        densities |> Array.map (fun each -> min total (loadAtPace (each / rate)))

    let peakProfits =
        Array.map2 (fun each peak -> each * peak - rate * Wear.span machine age peak) densities peaks

    // The Lagrangian bound at the density where filling greedily stops paying.
    let ceiling (first: int) (load: float) (price: float) =
        let mutable place = first
        let mutable filled = load
        let mutable earned = price

        while place < order.Length && filled + loadOf order[place] <= peaks[place] do
            filled <- filled + loadOf order[place]
            earned <- earned + float pieces.Counts[order[place]] * prices[order[place]]
            place <- place + 1

        if filled < peaks[place] then
            earned - densities[place] * filled + peakProfits[place]
        else
            earned - rate * Wear.span machine age filled

    let taken = ResizeArray<int>()
    let mutable nodes = 0

    let mutable found =
        { Taken = [||]
          DivisibleLoad = 0.0
          Load = 0.0
          Profit = 0.0
          IsBest = true
          Nodes = 0 }

    let rec visit (tolerance: float) (first: int) (copies: int) (load: float) (price: float) =
        nodes <- nodes + 1
        let divisible = max 0.0 (peaks[order.Length] - load)

        let profit =
            price + divisiblePrice * divisible
            - rate * Wear.span machine age (load + divisible)

        if profit > found.Profit then
            found <-
                { found with
                    Taken = taken.ToArray()
                    DivisibleLoad = divisible
                    Load = load + divisible
                    Profit = profit }

        let mutable place = first

        while place < order.Length
              && nodes < MostNodes
              && ceiling place load price > found.Profit + tolerance do
            let piece = order[place]
            let held = if place = first then copies else 0

            if taken.Count = MostPieces then
                nodes <- MostNodes
            elif held < pieces.Counts[piece] then
                taken.Add piece
                visit tolerance place (held + 1) (load + pieces.Lengths[piece]) (price + prices[piece])
                taken.RemoveAt(taken.Count - 1)

            place <- place + 1

    member _.Best(least: float, tolerance: float) : PricedRun =
        found <- { found with Profit = least }
        visit tolerance 0 0 0.0 0.0
        { found with IsBest = nodes < MostNodes; Nodes = nodes + 2 * order.Length }

[<RequireQualifiedAccess>]
module internal RunPricing =
    /// Branch and bound over the pieces in order of price per length. Only runs that profit more than `least` count,
    /// and none is missed that beats the result by more than `tolerance`.
    let best
        (pieces: Pieces)
        (prices: float[])
        (machine: Machine)
        (age: float, rate: float)
        (least: float, tolerance: float)
        : PricedRun =
        RunKnapsack(pieces, prices, machine, age, rate).Best(least, tolerance)
