/// The tuning numbers of the bounds. None of them can make a bound false.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.BoundTuning

let quickWork = 1e7

/// A dearer bound is not begun with less work than this for each pair of a job and a machine.
let leastMakespanWork, leastSumWork = 1e3, 3e4

/// The parts of a dearer makespan bound's work for the machines' weights, and for the clique.
let weightsPart, cliquePart = 0.2, 0.4

/// The rounds of updates to the machines' weights that are of use, and their first and last step.
let weightRounds (work: float) (machines: int) : float =
    sqrt work * float (min 10 (machines - 1)) / 100.0

let firstWeightStep, lastWeightStep = 0.3, 0.001

/// How many times the backlog is looked at.
let backlogSteps (deliveries: int) (machines: int) : int =
    System.Math.Clamp(4_000_000 / (1 + deliveries + 20 * machines), 64, 1024)

/// The search for a clique starts from the heaviest resources. A vertex that it drops stays out for some moves.
let cliqueStarts, cliqueTenure, cliqueTenureSpread = 40, 7, 20

/// Capacity is priced up to this multiple of the makespan's bound, for so many ranges of makespans.
let pricedHorizon, makespanRanges = 1.25, 256

/// What the costs of lateness and the spending count for, in the likely size of a price.
let latenessScale, spendingScale = 0.4, 0.15

/// The ascent to the prices: its most rounds, its last step over its first, and the newest subgradient's share.
let ascentRounds, ascentFall, ascentNewestShare = 1000.0, 0.007, 0.15
