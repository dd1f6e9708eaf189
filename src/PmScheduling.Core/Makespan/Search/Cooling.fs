/// How hot an anneal starts and how cold it ends.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Cooling

open System

/// `effort` is the work for each job. A short anneal starts cool, since it has no time to recover from heat.
/// The settings are drawn from ranges, so that repeated anneals suit different kinds of problem.
let draw (rng: Rng) (shop: Shop) (effort: float) : Heat * Heat =
    let around (centre: float) (factor: float) = centre * Math.Pow(factor, 2.0 * rng.NextFloat() - 1.0)
    let spread = Tune.get "SPREAD" 3.0
    let warmth = Math.Pow(Math.Min(1.0, effort / Tune.get "EFF" 20000.0), Tune.get "EXP" 1.0)
    let wears = Array.exists Wear.losesTime shop.Problem.Machines

    let cold =
        { Temperature = max (shop.Typical * Tune.get "T1" 5e-5) (Tune.get "GT" 0.1 * shop.Grain)
          Softness = max (shop.Typical * Tune.get "S1" 2e-3) (Tune.get "GS" 0.5 * shop.Grain)
          Thrift = Tune.get "A1" 0.01 }

    let cold = if wears then cold else { cold with Temperature = max (shop.Typical * Tune.get "NT1" 1e-5) (Tune.get "GT" 0.1 * shop.Grain)
                                                   Softness = max (shop.Typical * Tune.get "NS1" 1e-4) (Tune.get "GS" 0.5 * shop.Grain) }

    let hot =
        { Temperature = max cold.Temperature (around (warmth * shop.Typical * (if wears then Tune.get "T0" 0.003 else Tune.get "NT0" 0.003)) spread)
          Softness = max cold.Softness (around (shop.Typical * (if wears then Tune.get "S0" 2.0 else Tune.get "NS0" 0.03)) spread)
          Thrift = Tune.get "A0" 0.5 }

    hot, cold
