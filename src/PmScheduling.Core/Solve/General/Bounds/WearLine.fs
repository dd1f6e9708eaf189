namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// A line below what wear and PM take from a machine, in time or in money: for work W, at least Rate · W − Rebate.
[<Struct>]
type internal WearLine = { Rate: float; Rebate: float }

/// The work that a machine may get.
[<Struct>]
type internal WorkOutlook =
    {
        Longest: float
        Total: float
        /// A guess. The line is true for any work, and highest for this much.
        Expected: float
    }

/// With PMs of effect e at ages y₁, y₂, … and a last age z, from age a, the sums telescope:
///     work = Σ e · yᵢ + z − a        failures = Σ (1 − (1 − e)^β) · H(yᵢ) + H(z) − H(a)
/// So each age can be chosen by itself, and a line's rebate is the convex conjugate of the loss at its rate.
[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal WearLine =
    /// The most that slope · y − price · H(y) reaches for y from `low` to `high`. H is convex, or the price is 0.
    let private peak (machine: Machine) (slope: float) (price: float) (low: float) (high: float) : float =
        let level =
            if price = 0.0 then
                high
            else
                machine.Scale
                * Math.Pow(slope * machine.Scale / (price * machine.Shape), 1.0 / (machine.Shape - 1.0))

        let age = max low (min high level)
        slope * age - price * Wear.hazard machine age

    /// H′(age).
    let private intensity (machine: Machine) (age: float) : float =
        if age > 0.0 then machine.Shape * Wear.hazard machine age / age else 0.0

    /// The greatest age before the first PM, and before any later one. A job that follows a PM may pass `MaxAge`.
    let private oldest (machine: Machine) (start: MachineState) (outlook: WorkOutlook) : float * float =
        let allowed, effect = machine.MaxAge + 1e-9, machine.PmEffect

        let first =
            max
                allowed
                (if start.IsMaintained || start.Age = 0.0 then
                     start.Age + outlook.Longest
                 else
                     start.Age)

        let later =
            if effect = 0.0 || allowed = infinity then
                infinity
            else
                List.max [ allowed; outlook.Longest / effect; (1.0 - effect) * first + outlook.Longest ]

        min first (start.Age + outlook.Total), min later (start.Age + outlook.Total)

    /// The line for a machine at `start`, where a PM takes `pm` and a failure `repair`.
    let below (pm: float) (repair: float) (machine: Machine) (start: MachineState) (outlook: WorkOutlook) : WearLine =
        let age, effect = start.Age, machine.PmEffect
        let wearsOut = Wear.canFail machine && machine.Shape > 1.0
        let price = if wearsOut then repair else 0.0
        let removed = 1.0 - Math.Pow(1.0 - effect, machine.Shape)
        let first, later = oldest machine start outlook

        // No PM may gain by itself, so the rate is at most that of the best cycle.
        let steepest =
            let cycleAge = min later (Wear.intervalFor pm price machine / max effect 1e-300)

            if effect = 0.0 then
                price * intensity machine (age + outlook.Total)
            elif cycleAge > 0.0 then
                (pm + price * removed * Wear.hazard machine cycleAge) / (effect * cycleAge)
            else
                0.0

        let lineAt (rate: float) =
            let withPms =
                peak machine (rate * effect) (price * removed) age first - pm
                + peak machine rate price (if effect = 0.0 then age else 0.0) later

            // The last factor covers rounding on a very old machine.
            let sunk = price * start.Hazard * (1.0 + 1e-14)

            { Rate = rate
              Rebate = max 0.0 (max (peak machine rate price age first) withPms - rate * age + sunk) }

        let best =
            [ { Rate = 0.0; Rebate = 0.0 }
              lineAt (min steepest (price * intensity machine (age + outlook.Expected)))
              for share in [ 1.0; 0.75; 0.5; 0.25 ] do
                  lineAt (share * steepest) ]
            |> List.filter (fun line -> Double.IsFinite line.Rate && Double.IsFinite line.Rebate)
            |> List.maxBy (fun line -> line.Rate * outlook.Expected - line.Rebate)

        // A machine that does not wear out fails least at the greatest age that it can reach.
        if wearsOut then
            best
        else
            { best with
                Rate = best.Rate + repair * intensity machine (age + outlook.Total) }
