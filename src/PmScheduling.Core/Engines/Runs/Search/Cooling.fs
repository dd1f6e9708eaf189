/// How hot an anneal starts and how cold it ends, in shares of the typical job.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Cooling

open System

/// The work for each job at which an anneal can start at full heat and still recover from it.
[<Literal>]
let private FullEffort = 20_000.0

/// Starting settings are drawn within this factor either way, so that repeated anneals suit different problems.
[<Literal>]
let private Spread = 4.0

/// A soft target keeps jobs moving between machines while the temperature is low enough to pack the runs well.
let private withWear: Heat * Heat =
    { Temperature = 4e-3; Softness = 2.0; Thrift = 0.5 }, { Temperature = 5e-5; Softness = 2e-3; Thrift = 0.01 }

/// Without wear no time can be wasted, and only the balance counts.
let private withoutWear: Heat * Heat =
    { Temperature = 3e-3; Softness = 0.03; Thrift = 0.5 }, { Temperature = 1e-5; Softness = 1e-4; Thrift = 0.01 }

/// The first and last settings of an anneal. `effort` is its work for each job.
let draw (rng: Rng) (shop: Shop) (effort: float) : Heat * Heat =
    let around (centre: float) =
        shop.Typical * centre * Math.Pow(Spread, 2.0 * rng.NextFloat() - 1.0)

    let hot, cold =
        if Array.exists Wear.losesTime shop.Problem.Machines then
            withWear
        else
            withoutWear

    // Nothing is left to settle below one grain.
    let last =
        { cold with
            Temperature = max (shop.Typical * cold.Temperature) (0.1 * shop.Grain)
            Softness = max (shop.Typical * cold.Softness) (0.5 * shop.Grain) }

    let first =
        { hot with
            Temperature = max last.Temperature (around (min 1.0 (effort / FullEffort) * hot.Temperature))
            Softness = max last.Softness (around hot.Softness) }

    first, last

/// A start that is hot enough to forget the plan, for problems whose releases and tied jobs wall it in.
let melting (hot: Heat) : Heat =
    { hot with
        Temperature = 20.0 * hot.Temperature
        Softness = 10.0 * hot.Softness }
