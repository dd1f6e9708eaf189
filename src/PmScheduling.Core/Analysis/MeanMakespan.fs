/// The mean makespan of machines that are always open and wait for no other, by integration or by sampling periods.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.MeanMakespan

open System
open PmScheduling.Core

/// The nanoseconds, roughly, that a plan too large to integrate is simulated for.
[<Literal>]
let private SampleWork = 2e7

/// The true mean is at least `floor`. Staying clear of it stops an error from passing for a proof.
let clearOf (floor: float) (estimate: float) : float =
    max estimate (floor * (1.0 + 2.0 * Proof.Tolerance))

/// Simulates whole periods.
let sample (stream: int) (floor: float) (machines: Exposure[]) : Forecast =
    let work (exposure: Exposure) =
        exposure.Periods
        |> Array.sumBy (fun period -> 2.0 + Repairs.work exposure.Law period.Failures)

    let trials =
        int (Math.Clamp(SampleWork / Array.sumBy work machines, 24.0, 400_000.0))

    let latest, delays = Array.create trials floor, Array.create trials 0.0
    let source = RngSource(Rng(Int32.MinValue, -stream))

    for exposure in machines do
        Array.Clear delays

        for period in exposure.Periods do
            Trials.advance period.Idle -period.Idle delays trials
            Repairs.add source exposure.Law period.Failures delays trials |> ignore

        // Without idle time the mean delay is known, so its sampling error can be taken out.
        let error =
            match exposure.Periods with
            | [| only |] -> Trials.sumFrom (only.Failures * exposure.Law.Mean) delays trials / float trials
            | _ -> 0.0

        for trial in 0 .. trials - 1 do
            latest[trial] <- Math.Max(latest[trial], exposure.End + delays[trial] - error)

    { Mean = floor + Trials.sumFrom floor latest trials / float trials
      Low = Trials.quantile Integration.Outer latest trials
      High = Trials.quantile (1.0 - Integration.Outer) latest trials
      Sampled = true }

/// True if the mean is proved to be the nominal makespan: one machine always ends last and its repair times
/// simply add up, or all repairs together are lost in rounding.
let private meetsNominal (floor: float) (machines: Exposure[]) : bool =
    match machines |> Array.filter (fun exposure -> exposure.Periods.Length > 0) with
    | [| only |] when only.Periods.Length = 1 && only.End >= floor -> true
    | random ->
        Array.sumBy (fun each -> each.Law.Mean * Exposure.failures each) random
        <= 1e-12 * floor

/// For the problems that `Exposure` supports. The stream matters only to a plan that cannot be integrated.
let forecast (stream: int) (problem: Problem) (sequences: Sequences) : Forecast =
    let machines = Array.mapi (Exposure.ofSequence problem) sequences

    let floor =
        machines |> Array.fold (fun latest exposure -> max latest exposure.End) 0.0

    let nominal = Timeline.value problem sequences

    let relevant =
        machines
        |> Array.map (Exposure.beyond floor >> Exposure.joined)
        |> Array.filter (fun exposure -> exposure.Periods.Length > 0)

    let estimate =
        Integration.tryForecast floor relevant
        |> Option.defaultWith (fun () -> sample stream floor relevant)

    if meetsNominal floor machines then
        { estimate with Mean = nominal }
    else
        { estimate with Mean = clearOf nominal estimate.Mean }
