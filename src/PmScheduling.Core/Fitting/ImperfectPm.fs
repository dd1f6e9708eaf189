// Maximum-likelihood estimation of the PM effect in the virtual-age model, by its profile likelihood.
namespace PmScheduling.Core.Fitting

open System
open MathNet.Numerics.Distributions

type internal ImperfectFit =
    {
        Law: Law
        Effect: float
        /// Twice the log-likelihood gained over a perfect PM.
        Statistic: float
    }

[<RequireQualifiedAccess>]
module internal ImperfectPm =
    /// The likelihood may have several peaks in the effect, so a grid comes first. Ages change fastest near its ends.
    let private grid (lower: float) (upper: float) (steps: int) : float[] =
        Array.init (steps + 1) (fun step ->
            lower + (upper - lower) * (1.0 - cos (Math.PI * float step / float steps)) / 2.0)

    let private effects: float[] = grid 0.0 1.0 20

    let private observe (records: ServiceRecord[]) (effect: float) : Observations =
        records |> Array.map (VirtualAge.observations effect) |> Observations.merge

    let private profile (records: ServiceRecord[]) (effect: float) : float =
        match PowerLaw.fit (observe records effect) with
        | Some law -> law.LogLikelihood
        | None -> -infinity

    /// Whether any work after a PM was watched. If none was, every effect is as likely as any other.
    let isEstimable (records: ServiceRecord[]) : bool =
        records
        |> Array.exists (fun record ->
            record.Cycles
            |> Array.exists (fun cycle -> not cycle.IsNew && cycle.Length > cycle.WatchedFrom))

    /// The p-value of a likelihood-ratio statistic against a perfect PM. That lies on the edge of the range, so the
    /// statistic is 0 half the time, and otherwise chi-square with one degree of freedom.
    let pValue (statistic: float) : float =
        if statistic > 0.0 then Normal.CDF(0.0, 1.0, -(sqrt statistic)) else 1.0

    /// A p-value from a few effects only: quick, and never below that of the whole fit.
    let screen (perfect: Law) (records: ServiceRecord[]) : float =
        // Once the likelihood has fallen this far, lesser effects are not worth trying.
        [ 0.95; 0.85; 0.7; 0.5; 0.25; 0.0 ]
        |> Seq.map (fun effect -> 2.0 * (profile records effect - perfect.LogLikelihood))
        |> Seq.takeWhile (fun statistic -> statistic > -10.0)
        |> Seq.fold max 0.0
        |> pValue

    /// `perfect` is the law that was fitted under a perfect PM.
    let fit (perfect: Law) (records: ServiceRecord[]) : ImperfectFit =
        let values = effects |> Array.map (profile records)
        let top = values |> Array.indexed |> Array.maxBy snd |> fst

        let refined =
            LineSearch.peak (profile records) effects[max 0 (top - 1)] effects[min (effects.Length - 1) (top + 1)]

        let effect, value = List.maxBy snd [ effects[top], values[top]; refined ]
        let gain = value - perfect.LogLikelihood

        match PowerLaw.fit (observe records effect) with
        | Some law when gain > 1e-7 -> { Law = law; Effect = effect; Statistic = 2.0 * gain }
        | _ -> { Law = perfect; Effect = 1.0; Statistic = 0.0 }

    /// Likelihood-ratio intervals for the effect, and for shape and scale with the effect left free.
    let intervals
        (confidence: float)
        (fitted: ImperfectFit)
        (records: ServiceRecord[])
        : ConfidenceInterval * ConfidenceIntervals =
        let least = fitted.Law.LogLikelihood - PowerLaw.allowance confidence

        // Bounded below, since Brent's method cannot interpolate an infinity.
        let spare (effect: float) =
            max -1e6 (profile records effect - least)

        let inside =
            Array.append [| fitted.Effect |] (effects |> Array.filter (fun effect -> spare effect >= 0.0))

        let first, last = Array.min inside, Array.max inside

        let range =
            { Lower =
                match effects |> Array.tryFindBack (fun effect -> effect < first) with
                | Some outside -> LineSearch.root spare outside first
                | None -> 0.0
              Upper =
                match effects |> Array.tryFind (fun effect -> effect > last) with
                | Some outside -> LineSearch.root spare last outside
                | None -> 1.0 }

        let slices =
            Array.append [| fitted.Effect |] (grid range.Lower range.Upper 24)
            |> Array.choose (fun effect ->
                let data = observe records effect

                PowerLaw.fit data
                |> Option.filter (fun law -> law.LogLikelihood > least + 1e-6)
                |> Option.map (fun law -> PowerLaw.extent least law data))

        let hull (pick: ConfidenceIntervals -> ConfidenceInterval) =
            { Lower = slices |> Array.map (pick >> _.Lower) |> Array.min
              Upper = slices |> Array.map (pick >> _.Upper) |> Array.max }

        range, { OfShape = hull _.OfShape; OfScale = hull _.OfScale }
