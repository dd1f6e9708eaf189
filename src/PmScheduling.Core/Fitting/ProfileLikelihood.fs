// The profile likelihood of the Weibull shape.
namespace PmScheduling.Core.Fitting

open System

/// The likelihood at one shape β, with the scale η at its best.
type internal ProfilePoint =
    {
        LogScale: float
        LogLikelihood: float
        /// The log-likelihood's derivative in β, for each failure.
        Slope: float
        /// The log-likelihood lost, for each failure, when the hazard is multiplied by e^w.
        Loss: float -> float
    }

/// The likelihood of observations under the hazard H(a) = (a / η)^β = e^θ a^β.
///
/// Censored Weibull lives and the power-law process of a machine under minimal repair share one log-likelihood:
/// Σ ln H′(failure age) − Σ (H(until) − H(from)) + Σ ln (1 − exp (H(after) − H(by))), which is concave in θ.
/// Without brackets the best θ has e^θ = failures / S(β), where S(β) = Σ units · (until^β − from^β), and what is left
/// is concave in β. A failure of which only the day is known has the mean of H′ over that day's ages in place of H′.
[<Sealed>]
type internal ProfileLikelihood(data: Observations) =
    let count = Observations.failureCount data
    let exact = data.Failures |> Array.sumBy _.Count
    let repaired = exact + float data.Days.Length

    // Ages count in units of the oldest, so that no power overflows.
    let oldest =
        data.Watches
        |> Array.fold (fun age watch -> if watch.Until > watch.From then max age watch.Until else age) 0.0

    let sumOfLogs =
        data.Failures |> Array.sumBy (fun each -> each.Count * log (each.Age / oldest))

    let terms =
        [| for watch in data.Watches do
               if watch.Until > watch.From then
                   struct (log (watch.Until / oldest), watch.Units)

                   if watch.From > 0.0 then
                       struct (log (watch.From / oldest), -watch.Units) |]

    // Inspections put many lives into few brackets.
    let brackets =
        data.Brackets
        |> Array.groupBy (fun each -> each.After, each.By)
        |> Array.map (fun ((after, by), alike) -> { After = after; By = by; Lives = alike |> Array.sumBy _.Lives })

    /// S(β) and its derivative.
    let sums (shape: float) : struct (float * float) =
        let mutable sum = 0.0
        let mutable derivative = 0.0

        for struct (logAge, units) in terms do
            let term = units * Math.Exp(shape * logAge)
            sum <- sum + term
            derivative <- derivative + term * logAge

        struct (sum, derivative)

    /// Σ ln (the mean of (a^β)′ over a day's ages) and its derivative.
    let overDays (shape: float) : struct (float * float) =
        let mutable total = 0.0
        let mutable derivative = 0.0

        for day in data.Days do
            // Ages count in units of the day's greatest, so that no sum underflows.
            let greatest = (day |> Array.maxBy _.Until).Until
            let mutable sum = 0.0
            let mutable slope = 0.0

            for stretch in day do
                let logUntil = log (stretch.Until / greatest)
                let upper = exp (shape * logUntil)
                sum <- sum + upper
                slope <- slope + upper * logUntil

                if stretch.From > 0.0 then
                    let logFrom = log (stretch.From / greatest)
                    let lower = exp (shape * logFrom)
                    sum <- sum - lower
                    slope <- slope - lower * logFrom

            let width = day |> Array.sumBy (fun stretch -> stretch.Until - stretch.From)
            total <- total + shape * log (greatest / oldest) + log (sum / width)
            derivative <- derivative + log (greatest / oldest) + slope / sum

        struct (total, derivative)

    /// 1 − e^−x, with all its digits for a small x too. Math.NET's Expm1 loses half of them.
    static let chance (hazard: float) : float =
        if hazard < 1.0 then
            2.0 * exp (-hazard / 2.0) * sinh (hazard / 2.0)
        else
            1.0 - exp -hazard

    /// ln (by^β − after^β) and its derivative.
    let logWidth (shape: float) (bracket: CensoredLife) : float * float =
        let logBy = log (bracket.By / oldest)

        if bracket.After > 0.0 then
            let logRatio = log (bracket.After / bracket.By)
            let share = chance (-shape * logRatio)
            shape * logBy + log share, logBy - (1.0 - share) * logRatio / share
        else
            shape * logBy, logBy

    /// The log of the chance of failing under a cumulative hazard of e^z.
    static let logChance (z: float) : float =
        if z < -40.0 then z else log (chance (exp z))

    static let logChanceSlope (z: float) : float =
        if z < -40.0 then 1.0 else exp (z - exp z) / chance (exp z)

    member _.Count: float = count

    /// Whether any unit is known to have survived any time. If none is, no hazard is too great.
    member _.HasSurvival: bool = oldest > 0.0

    member _.At(shape: float) : ProfilePoint =
        let struct (sum, derivative) = sums shape
        let struct (ofDays, slopeOfDays) = overDays shape
        let widths, widthSlopes = brackets |> Array.map (logWidth shape) |> Array.unzip

        let overBrackets (term: int -> float) =
            let mutable total = 0.0

            for index in 0 .. brackets.Length - 1 do
                total <- total + brackets[index].Lives * term index

            total

        let partWith (theta: float) =
            repaired * theta - exp theta * sum
            + overBrackets (fun index -> logChance (theta + widths[index]))

        let score (theta: float) =
            (repaired - exp theta * sum
             + overBrackets (fun index -> logChanceSlope (theta + widths[index])))
            / count

        // A bracket adds at most 1 to the score, and over a half while its hazard is under 1.
        let most = log (count / sum)

        let theta =
            if brackets.Length = 0 then
                most
            else
                LineSearch.root score (min (most - 1.0) -(Array.max widths)) (most + 1e-6)

        let best = partWith theta

        { LogScale = log oldest - theta / shape
          LogLikelihood = exact * log (shape / oldest) + (shape - 1.0) * sumOfLogs + ofDays + best
          Slope =
            (exact / shape + sumOfLogs + slopeOfDays - exp theta * derivative
             + overBrackets (fun index -> logChanceSlope (theta + widths[index]) * widthSlopes[index]))
            / count
          Loss = fun step -> (best - partWith (theta + step)) / count }
