/// The model's equations, one to a function.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.Formulas

open System

/// What a range with confidence α stands for (12, 22, 30, 35, 36, 38).
let crisp (low: float) (high: float) (confidence: float) : float = low + (1.0 - confidence) * (high - low)

/// A mean that is 0 where there is nothing to average (2, 13, 14, 21).
let inline mean (total: float) (count: float) : float =
    if count > 0.0 then total / count else 0.0

/// The fewest people who can give `labour`, forgiving rounding error.
let peopleFor (labour: float) (hoursEach: float) : int =
    int (min 1e6 (ceil (labour / hoursEach * (1.0 - 1e-9))))

/// The largest of the memberships low, medium and high. It is above 0 everywhere.
let strength (factor: float) : float =
    let low = 1.0 - factor / 0.4
    let medium = min (factor - 0.1) (0.9 - factor) / 0.3
    let high = (factor - 0.6) / 0.4
    min 1.0 (max low (max medium high))

/// The mean of improvement factors, each weighted by its strength (4, 5).
let combine (factors: float[]) : float =
    let mutable total = 0.0
    let mutable weights = 0.0

    for factor in factors do
        let weight = strength factor
        total <- total + weight * factor
        weights <- weights + weight

    total / weights

/// A section's contribution for each period (1).
let perPeriod (contribution: float) (periods: int) : float =
    Math.Pow(1.0 + contribution, 1.0 / float periods) - 1.0

/// I_k (1, 2, 4), from the machine's preventive heads of each kind, summed over the periods.
let improvement (department: Department) (machine: int) (heads: int[]) : float =
    let factors = Array.zeroCreate<float> department.Sections
    let counts = Array.zeroCreate<float> department.Sections

    for index in 0 .. heads.Length - 1 do
        let kind = department.Kinds[index]
        factors[kind.Section] <- factors[kind.Section] + kind.Contribution[machine] * float heads[index]
        counts[kind.Section] <- counts[kind.Section] + float heads[index]

    for section in 0 .. factors.Length - 1 do
        factors[section] <- perPeriod (mean factors[section] counts[section]) department.Periods.Length

    combine factors

/// λ′ = λ / (1 + I).
let improvedRate (rate: float) (improvement: float) : float = rate / (1.0 + improvement)

/// S₁ − ln(1 − P) / λ′ (7 to 10).
let survivalTime (survived: float) (probability: float) (rate: float) : float =
    survived - Math.Log(1.0 - probability) / rate

/// NF = λ′ · (OT − PT − 2·BT) (15 to 18, 23).
let failures (cell: Cell) (rate: float) (preventive: float) (breakdown: float) : float =
    match cell.PlannedFailures with
    | ValueSome planned -> planned
    | ValueNone -> rate * max 0.0 (cell.Available - preventive - 2.0 * breakdown)

/// MTTR / (1/λ′ + 2·MTTR) (20). With MTTR = BT / NF this is BT / (OT − PT), which is defined without failures too.
/// It reaches ½ where the machine's time runs out.
let unavailability (cell: Cell) (preventive: float) (breakdown: float) : float =
    mean breakdown (max (cell.Available - preventive) (2.0 * breakdown))

/// OT − PT − BT − u (11, 33, 37).
let productionTime (cell: Cell) (downtime: float) : float = cell.Available - downtime - cell.Delay

/// The chance that a machine fails within one day's production (24, 25).
let unreliability (cell: Cell) (rate: float) (downtime: float) : float =
    1.0 - Math.Exp(-rate * max 0.0 (cell.Available - downtime) / cell.WorkingDays)

/// The time that must fit in `usableTime` for production time and failures to be 0 or more.
let timeClaimed (cell: Cell) (preventive: float) (breakdown: float) : float =
    match cell.PlannedFailures with
    | ValueSome _ -> preventive + breakdown + cell.Delay
    | ValueNone -> preventive + breakdown + max breakdown cell.Delay

/// Just under OT: a machine that never ran would never fail, and so would need nobody to repair it.
let usableTime (cell: Cell) : float = cell.Available * (1.0 - 1e-6)

/// How far `value` is above `limit`, as a share of the larger; 0 within rounding error.
let inline excess (value: float) (limit: float) : float =
    if value - limit > 1e-11 * abs value then
        (value - limit) / max (abs value) (abs limit)
    else
        0.0
