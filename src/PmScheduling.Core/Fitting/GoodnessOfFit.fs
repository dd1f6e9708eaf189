// The Kolmogorov–Smirnov, Anderson–Darling and chi-square tests, with p-values by parametric bootstrap.
namespace PmScheduling.Core.Fitting

open System
open PmScheduling.Core

type internal Statistics =
    {
        KolmogorovSmirnov: float
        AndersonDarling: float
        /// Pearson's statistic over classes of equal probability.
        ChiSquare: float
    }

/// Tests a complete sample against the Weibull law that was fitted to it.
///
/// The textbook tables assume a known law, and pass a fitted one far too easily. Since ln age has a location-scale
/// law, the statistics' distribution under a fitted law depends only on the sample's size, so it is simulated.
[<RequireQualifiedAccess>]
module internal GoodnessOfFit =
    [<Literal>]
    let LeastSize = 5.0

    [<Literal>]
    let private Replicates = 1999

    /// The distributions have settled by this size, so it stands in for larger samples.
    [<Literal>]
    let private SettledSize = 200.0

    /// Up to this size, the few values that the chi-square statistic can take depend on the very size.
    [<Literal>]
    let private SmallSize = 30.0

    /// Each class expects five failures or more, but two estimates need four classes to leave anything to test.
    let private classCount (size: float) : int =
        let settled = min size SettledSize
        max 4 (int (min (settled / 5.0) (2.0 * settled ** 0.4)))

    let statistics (law: Law) (failures: Failure[]) : Statistics =
        let size = failures |> Array.sumBy (fun failure -> failure.Count)
        let classes: float[] = Array.zeroCreate (classCount size)
        let mutable before = 0.0
        let mutable distance = 0.0
        let mutable sum = 0.0

        for failure in failures |> Array.sortBy (fun each -> each.Age) do
            let logHazard = law.Shape * log (failure.Age / law.Scale)
            let hazard = exp logHazard
            let share = 1.0 - exp -hazard
            let logShare = if hazard < 1e-8 then logHazard else log share
            let after = before + failure.Count
            distance <- Math.Max(distance, Math.Max(share - before / size, after / size - share))

            // Σ (2i − 1) ln F + (2n + 1 − 2i) ln (1 − F), over the ranks i of these tied failures.
            let odds = failure.Count * (after + before)
            sum <- sum + odds * logShare - (2.0 * size * failure.Count - odds) * hazard
            let index = min (classes.Length - 1) (int (share * float classes.Length))
            classes[index] <- classes[index] + failure.Count
            before <- after

        let expected = size / float classes.Length

        { KolmogorovSmirnov = distance
          AndersonDarling = -size - sum / size
          ChiSquare = classes |> Array.sumBy (fun seen -> pown (seen - expected) 2 / expected) }

    let private simulate (size: int) : Statistics[] =
        let rng = Rng(1, size)

        Array.init Replicates (fun _ ->
            let sample =
                Observations.complete (Array.init size (fun _ -> max 1e-300 -(log (1.0 - rng.NextFloat()))))

            PowerLaw.fit sample |> Option.map (fun law -> statistics law sample.Failures))
        |> Array.choose id

    /// The size that is simulated for a sample: beyond the small ones, the greatest with as many classes.
    let private simulatedSize (size: float) : float =
        if size <= SmallSize then
            size
        else
            [| SmallSize..SettledSize |]
            |> Array.findBack (fun other -> classCount other = classCount size)

    /// The p-value of each statistic, for samples given with their sizes. Samples of like size share a simulation.
    let pValues (samples: (float * Statistics)[]) : Statistics[] =
        let sizes = samples |> Array.map (fst >> simulatedSize) |> Array.distinct
        let simulated = Array.zeroCreate sizes.Length
        let control = { Control.unlimited 0 with Threads = Environment.ProcessorCount }
        Control.forEach control sizes.Length (fun index -> simulated[index] <- simulate (int sizes[index]))
        let simulations = Array.zip sizes simulated |> Map.ofArray

        // √n · D + 1 / (6 √n) hardly depends on n (Bolshev's correction).
        let scaled (size: float) (each: Statistics) =
            sqrt size * each.KolmogorovSmirnov + 1.0 / (6.0 * sqrt size)

        samples
        |> Array.map (fun (size, seen) ->
            let simulated = simulations[simulatedSize size]

            let shareAtLeast (value: float) (statistic: Statistics -> float) =
                let count =
                    simulated
                    |> Array.sumBy (fun each -> if statistic each >= value - 1e-9 then 1 else 0)

                float (count + 1) / float (simulated.Length + 1)

            { KolmogorovSmirnov = shareAtLeast (scaled size seen) (scaled (simulatedSize size))
              AndersonDarling = shareAtLeast seen.AndersonDarling (fun each -> each.AndersonDarling)
              ChiSquare = shareAtLeast seen.ChiSquare (fun each -> each.ChiSquare) })
