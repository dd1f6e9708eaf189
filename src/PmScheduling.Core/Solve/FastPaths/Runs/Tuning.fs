/// The tuning numbers of the fast path for runs. Work is what a stage may do without a time limit, and a share is of
/// the time that is left under one.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Tuning

module Solver =
    let shortSearchWork (jobs: float) : float = min 4e7 (2e4 * jobs * jobs)

    /// A small plan stagnates early in each anneal, so it is given more work in the same time.
    let searchWork (jobs: float) : float =
        min (2e6 * jobs * jobs) (if jobs < 100.0 then 1.4e9 else 7e8) + 4e4 * jobs

    let exactShare, exactWork = 0.8, 4e8
    let wholeJobShare, wholeJobWork, mostWholeJobWork = 0.3, 2e8, 1e10
    let packingShare, packingWork, mostPackingWork = 0.4, 6e8, 4e10

    /// The part of the short search's work that a rounded packing gets.
    let mendingPart = 0.5

    /// What is kept for the passes after the search: a share of the time, and seconds for each job and pass.
    let searchingShare, passSecondsPerJob = 0.95, 1e-6

module Search =
    let chains = 4
    let shortestRound (jobs: float) : float = 2e5 + 6000.0 * jobs
    let longestRound (jobs: float) : float = 4e4 * jobs * jobs

    /// A job is critical if, alone, it ends within this share of a typical job of the makespan.
    let criticalMargin = 0.25

    /// No machine's time counts for less than this share of the best machine's.
    let leastWeight = 0.05

module Moves =
    let oneForOne, twoForOne, relocate, resplit, block = 35.0, 25.0, 20.0, 8.0, 6.0

    // One draw in so many opens a new run, picks by machine, or ignores which machines are late.
    let newRunOdds = 4
    let byMachineOdds = 16
    let anyJobOdds = 4

    /// The late machines are favoured while they are fewer than one in so many.
    let fewLate = 6

    let leastResplit = 8
    let mostResplit = 20

module Tidying =
    let work (effort: float) (jobs: float) (machines: float) : float =
        1e4 + effort * (min (1.5e4 * jobs * jobs * machines) 1.2e8 + 1.5e4 * jobs)

    /// At most so many machines get an anneal of their own, each with at least this work for each job.
    let mostLevels, leastWorkPerJob = 12, 4e4

    /// An anneal starts as hot as one with so many times its work, since it has fewer machines to settle.
    let heatFactor = 10.0
