namespace PmScheduling.Core.Runs

open System
open PmScheduling.Core

/// The temperature, and the settings of `SoftMakespan`, at one moment of an anneal.
[<Struct>]
type internal Heat = { Temperature: float; Softness: float; BusyPrice: float }

/// The cooling schedule. Its settings are shares of the typical job.
[<RequireQualifiedAccess>]
module internal Heat =
    /// The work for each job at which an anneal can start at full heat and still recover from it.
    [<Literal>]
    let private FullEffort = 2e5

    /// Starting settings are drawn within this factor either way, so that repeated anneals suit different problems.
    [<Literal>]
    let private Spread = 4.0

    /// A soft target keeps jobs moving between machines while the temperature is low enough to pack the runs well.
    let private withWear: Heat * Heat =
        { Temperature = 4e-3; Softness = 2.0; BusyPrice = 0.5 },
        { Temperature = 5e-5; Softness = 2e-3; BusyPrice = 0.01 }

    /// Without wear no time can be wasted, and only the balance counts.
    let private withoutWear: Heat * Heat =
        { Temperature = 3e-3; Softness = 0.03; BusyPrice = 0.5 },
        { Temperature = 1e-5; Softness = 1e-4; BusyPrice = 0.01 }

    let between (hot: Heat, cold: Heat) (progress: float) : Heat =
        { Temperature = Annealing.temperature hot.Temperature cold.Temperature progress
          Softness = Annealing.temperature hot.Softness cold.Softness progress
          BusyPrice = Annealing.temperature hot.BusyPrice cold.BusyPrice progress }

    /// The first and last settings of an anneal that may spend `work`.
    let draw (rng: Rng) (instance: MakespanInstance) (work: float) : Heat * Heat =
        let around (centre: float) =
            instance.Typical * centre * Math.Pow(Spread, 2.0 * rng.NextFloat() - 1.0)

        let effort = min 1.0 (work / float instance.Problem.Jobs.Length / FullEffort)

        let hot, cold =
            if Array.exists Wear.losesTime instance.Problem.Machines then
                withWear
            else
                withoutWear

        // Ends differ by whole grains, so cooling far below one grain gains nothing.
        let last =
            { cold with
                Temperature = max (instance.Typical * cold.Temperature) (0.1 * instance.Grain)
                Softness = max (instance.Typical * cold.Softness) (0.5 * instance.Grain) }

        { hot with
            Temperature = max last.Temperature (around (effort * hot.Temperature))
            Softness = max last.Softness (around hot.Softness) },
        last
