/// The tuning numbers of the fast path for sequences. Work is what a stage may do without a time limit, in units of one
/// or two nanoseconds, and a share is of the time that is left under one. A heat multiplies a mild uphill move, and a
/// fall is the last temperature over the first.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.Tuning

/// No search does more work than this, for each square of the jobs.
let workPerSquare = 1e6

/// The solver for sums.
module Sums =
    let work, leastWork, workPerSecond = 8e8, 1e7, 5e8
    let searchingShare, firstPlanShare, boundShare, pricingShare = 0.97, 0.8, 0.7, 0.4
    let shortSearchJobs, shortSearchShare = 250.0, 0.2
    let shortSearchWork (work: float) (jobs: float) : float = min (0.1 * work) (1000.0 * jobs ** 3.0)

    let tidyingWork (work: float) (jobs: float) : float =
        min (0.05 * work) (10_000.0 * jobs ** 2.0)

    let pricingWork (work: float) (jobs: float) (machines: float) : float =
        min (0.2 * work) (2000.0 * jobs ** 3.0 + 1e5 * machines)

    /// The exact stage's share and its multiple of the work, where a proof is likely and where it is not.
    let likelyProof, unlikelyProof = (0.9, 5.0), (0.3, 0.25)

    /// Winding up walks the whole plan, and each machine a few times more. The clock cannot cut that short.
    let windUpSeconds (jobs: float) (machines: float) : float = jobs * (2e-7 + 4e-7 / machines)

/// The search for any objective, and its first plans.
module Search =
    let work, searchingShare, tidyingPart = 1.5e9, 0.98, 0.02
    let firstPlanJobs, firstPlanShareIfSmall, firstPlanShareIfLarge = 300.0, 0.1, 0.5
    let pricingPart, pricingWorkPerSecond = 0.05, 3e7

    /// The most that is annealed whole. With under four machines there are no groups to work on side by side.
    let mostWholeJobs, mostWholeMachines = 1050, 64

    let wholeJobs (isRugged: bool) (machines: int) : int =
        if isRugged then System.Math.Clamp(100 * machines, 300, mostWholeJobs)
        elif machines < 4 then 250
        else 120

module Batches =
    let size, lookAheadInJobs, machineTimePrice = 12.0, 24.0, 4.0

    /// The pattern search scales a setting by the first factor, and stops below the second.
    let firstFactor, leastFactor = 2.0, 1.3

    /// Batches make jobs run out of turn, so the ideal shop's jobs are lengthened. No one margin suits every problem.
    let margins, pricedMargin = [ 0.9; 1.02; 1.04; 1.01 ], 1.03

    let idealShopShare, pricingShare = 0.7, 0.8

/// The subgradient ascent to the prices of time.
module Prices =
    let firstStep, stepFall, newestShare = 0.2, 0.03, 0.25
    let wantedSteps, mostSteps, leastSample = 600.0, 2000.0, 300.0
    let cellsPerJob, leastCells, mostCells = 6.0, 24.0, 4096.0

module Moves =
    let addPm, dropPm, shiftPm, shift, exchange = 1.5, 1.5, 3.0, 16.0, 16.0
    let transfer, swap, swapLoosely, swapBlocks = 12.0, 20.0, 12.0, 12.0
    let swapLongBlocks, swapTails = 4.0, 4.0
    let shiftCheapest, transferCheapest, swapCheapest = 15.0, 15.0, 30.0

    /// With changeovers, the moves that ignore them keep this part of their weights.
    let blindPart = 0.5

    // The percent of draws that start from the last machine, take a batch, aim at a due date, or go far in time.
    let fromLatest = 20
    let wholeBatch = 40
    let onTime = 25
    let far = 25

/// One anneal.
module Cooling =
    /// A mild uphill move is this quantile of a sample. From this progress on, no move goes uphill.
    let mildQuantile, quenchFrom = 0.1, 0.95

    let sampleSize (work: float) : int =
        int (System.Math.Clamp(work / 5000.0, 50.0, 1000.0))

    let movesPerStep (work: float) (machines: int) : int =
        int (System.Math.Clamp(work / 20_000.0, 32.0, float (512 + 64 * machines)))

    /// The softness of the makespan's target, in mean jobs: at first, where no temperature sets it, and at least.
    let firstSoftness, coldSoftness, leastSoftness = 0.25, 0.1, 1e-4

    /// The share of the makespan's price that falls on all busy time alike, so that no machine wastes any.
    let busyShare = 0.5

    /// The price of each unit of time by which a machine fails to beat the best makespan.
    let missPrice = 0.5

/// Chains on a whole plan. A first round's work is for each square of the jobs, and a heat is drawn down to `spread`.
module Chains =
    let briefChains, briefWork, briefGrowth, briefSpread = 4, 1000.0, 1.1, 0.2
    let roamingHeat, roamingFall, reheatingHeat, reheatingFall = 6.0, 0.1, 1.5, 0.02
    let longChains, longSpread, longReheating, fullHeatWorkPerJob = 2, 0.5, 0.6, 2e6
    let ruggedJobs, ruggedWork, ruggedFall = 30.0, 5000.0, 0.06

    let ruggedGrowth (jobs: float) : float =
        System.Math.Clamp(jobs / 50.0, 1.1, 4.0)

    let ruggedHeat (jobs: float) : float = min 4.0 (200.0 / jobs + 0.2)

/// Sweeps of windows over a large plan.
module Sweeps =
    let leastWorkPerJob, fullHeatWorkPerJob = 500.0, 1e5
    let longWindow, shortWindow, mostWindow = 400, 40, 1600
    let lastHeat, lastSoftness, fallInWindow, sweepsPerPmPlacement = 0.01, 0.02, 0.3, 4

    let count (workPerJob: float) : float =
        round (System.Math.Clamp(sqrt (workPerJob / 4000.0), 1.0, 200.0))

    /// Groups are larger where a job suits few machines.
    let groupSize (hasDurations: bool) (flexibility: float) : int =
        int (min 16.0 ((if hasDurations then 16.0 else 4.0) / flexibility))

/// The search for early finishes. They count for too little to buy a real loss, and for enough to show above rounding.
module Ties =
    let weight, heat, fall = 1e-7, 0.1, 0.01

module Descent =
    let work, workWithChangeovers = 2000.0, 40_000.0
    let heat, lastHeat, newestRiseShare = 0.12, 0.03, 0.05

    /// A move may add from `leastReach` mean changeovers to `reachSpread` times as much.
    let leastReach, reachSpread = 0.2, 5.0

/// Ruin and recreate. Its heat multiplies a typical changeover.
module Ruin =
    let work, fall, softness = 4000.0, 0.12, 3.0

    let growth (jobs: float) : float =
        System.Math.Clamp(jobs / 40.0, 1.2, 4.0)

    let mostMachines = 4
    let longestString = 3
    let quickMachines = 8

/// The worm algorithm. Its heat and `breakTime` multiply the spread of changeovers, and a fine the temperature.
module Worm =
    let share, reheating, ruinHeat, ruinLastHeat = 0.75, 0.8, 0.35, 0.14
    let heat, lastHeat, lastSoftness, breakTime = 0.31, 0.16, 0.45, 0.6

    let leastFine, mostFine, fineStep, firstBreaks, breaksFall =
        4.0, 40.0, 0.004, 0.53, 0.5

    let neighbours, slownessWeight, leastJobsPerMachine = 24, 0.85, 6
    let quickMachines = 6
