namespace PmScheduling.Core.Fitting

open System

/// The likelihood of a sample under the hazard H(a) = (a / η)^β, with η at its best for each β.
///
/// Censored Weibull lives and the power-law process of a machine under minimal repair share one log-likelihood:
/// Σ ln H′(failure age) − Σ (H(until) − H(from)). Its best η has η^β = S(β) / failures, where
/// S(β) = Σ units · (until^β − from^β), and what is left is concave in β.
[<Sealed>]
type internal Profile(sample: Sample) =
    let count = Sample.failureCount sample

    // Ages count in units of the oldest, so that no power overflows.
    let oldest = sample.Watches |> Array.fold (fun age watch -> max age watch.Until) 0.0

    let meanLog =
        (sample.Failures
         |> Array.sumBy (fun each -> each.Count * log (each.Age / oldest)))
        / count

    let terms =
        [| for watch in sample.Watches do
               if watch.Until > watch.From then
                   struct (log (watch.Until / oldest), watch.Units)

                   if watch.From > 0.0 then
                       struct (log (watch.From / oldest), -watch.Units) |]

    /// S(β) and its derivative.
    let sums (shape: float) : struct (float * float) =
        let mutable sum = 0.0
        let mutable derivative = 0.0

        for struct (logAge, units) in terms do
            let term = units * Math.Exp(shape * logAge)
            sum <- sum + term
            derivative <- derivative + term * logAge

        struct (sum, derivative)

    member _.Count: float = count

    /// The log-likelihood's derivative in β, for each failure.
    member _.Slope(shape: float) : float =
        let struct (sum, derivative) = sums shape
        1.0 / shape + meanLog - derivative / sum

    /// The best ln η for this β, and the log-likelihood there.
    member _.At(shape: float) : struct (float * float) =
        let struct (sum, _) = sums shape
        let logMean = log (sum / count)
        struct (log oldest + logMean / shape, count * (log (shape / oldest) + (shape - 1.0) * meanLog - logMean - 1.0))
