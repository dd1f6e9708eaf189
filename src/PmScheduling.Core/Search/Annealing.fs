/// Simulated annealing: the cooling schedule, and Metropolis's rule. A search brings its moves and their prices.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Annealing

open System

/// Geometric cooling: `hot` at progress 0, and `cold` at 1.
let inline temperature (hot: float) (cold: float) (progress: float) : float =
    if hot = cold || hot = 0.0 then hot else hot * Math.Pow(cold / hot, progress)

/// The most that the next move may add to the cost: −temperature · ln u. Drawing it first lets pricing give up early.
/// The logarithm is read from the bits of u, which is right to within 0.06.
let inline allowance (rng: Rng) (temperature: float) : float =
    let bits = BitConverter.DoubleToInt64Bits(rng.NextFloat() + 1e-18)
    temperature * 0.6931 * (1023.0 - float bits * (1.0 / 4503599627370496.0))

/// Calls `hold` with the progress from 0 to 1, until the budget is over or `isDone`. Each call makes a short run of
/// moves at one temperature, and returns the work that they took.
let inline cool
    (budget: Budget)
    ([<InlineIfLambda>] isDone: unit -> bool)
    ([<InlineIfLambda>] hold: float -> float)
    : unit =
    budget.Poll()
    let mutable progress = budget.Progress

    while progress < 1.0 && not (isDone ()) do
        budget.Spend(hold progress)
        progress <- budget.Progress

/// A quantile of the sampled changes that are above `noise`, which sets the scale of a temperature.
let typicalRise (quantile: float) (noise: float) (changes: float seq) : float voption =
    match
        changes
        |> Seq.filter (fun change -> change > noise && change < infinity)
        |> Seq.toArray
    with
    | [||] -> ValueNone
    | rises -> ValueSome((Array.sort rises)[int (quantile * float rises.Length)])
