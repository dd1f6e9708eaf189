namespace PmScheduling.Core.Risk

open System

[<Struct>]
type internal Bin = { From: float; To: float; Count: int }

/// How one figure, such as the makespan, varies over the trials.
type internal Spread =
    {
        Trials: int
        Mean: float
        StandardDeviation: float
        Least: float
        Most: float
        Percentiles: Percentiles
        /// The share of trials that do not exceed the planned figure.
        NominalChance: float
        DeadlineChance: float
        Histogram: Bin[]
    }

/// Gathers a `Spread` in waves, so that memory does not grow with the trials.
/// The first wave gives the percentiles and the histogram's edges.
[<Sealed>]
type internal Tally(nominal: float, deadline: float) =
    // Squares are summed in this unit, so that they cannot overflow.
    let unit = if nominal > 0.0 then nominal else 1.0
    let mutable trials = 0
    let mutable sum = 0.0
    let mutable squares = 0.0
    let mutable least = infinity
    let mutable most = -infinity
    let mutable pastNominal = 0
    let mutable pastDeadline = 0
    let mutable percentiles = { P50 = 0.0; P90 = 0.0; P95 = 0.0 }
    let mutable origin = 0.0
    let mutable width = 1.0
    let mutable counts: int[] = [||]

    /// Up to about 40 bins of a round width, which cover all but the outer thousandths.
    let layBins (values: float[]) (count: int) =
        let low, high =
            Trials.quantile 0.001 values count, Trials.quantile 0.999 values count

        let rough = List.max [ (high - low) / 40.0; 1e-9 * high; 1e-300 ]
        let power = 10.0 ** floor (log10 rough)
        width <- [ 1.0; 2.0; 5.0; 10.0; 20.0 ] |> List.map ((*) power) |> List.find ((<=) rough)
        origin <- floor (low / width) * width
        counts <- Array.zeroCreate (int ((high - origin) / width) + 1)

    /// The most values in a wave.
    static member Wave: int = 1_048_576

    /// Reorders the values.
    member _.Add(values: float[], count: int) : unit =
        if trials = 0 then
            percentiles <- Trials.percentiles values count
            layBins values count

        trials <- trials + count
        sum <- sum + Trials.sumFrom nominal values count

        for at in 0 .. count - 1 do
            let value = values[at]
            let excess = (value - nominal) / unit
            let bin = int (Math.Clamp((value - origin) / width, 0.0, float (counts.Length - 1)))
            squares <- squares + excess * excess
            least <- Math.Min(least, value)
            most <- Math.Max(most, value)
            pastNominal <- pastNominal + Convert.ToInt32(value > nominal)
            pastDeadline <- pastDeadline + Convert.ToInt32(value > deadline)
            counts[bin] <- counts[bin] + 1

    member _.ToSpread() : Spread =
        let centred = squares - (sum / unit) * (sum / unit) / float trials

        // The two outer bins widen to take in every trial.
        let edge (index: int) =
            let regular = origin + float index * width

            if least = most then least
            elif index = 0 then min least regular
            elif index = counts.Length then max most regular
            else regular

        { Trials = trials
          Mean = nominal + sum / float trials
          StandardDeviation = if least = most then 0.0 else unit * sqrt (max 0.0 centred / float (trials - 1))
          Least = least
          Most = most
          Percentiles = percentiles
          NominalChance = float (trials - pastNominal) / float trials
          DeadlineChance = float (trials - pastDeadline) / float trials
          Histogram =
            counts
            |> Array.mapi (fun index count -> { From = edge index; To = edge (index + 1); Count = count }) }
