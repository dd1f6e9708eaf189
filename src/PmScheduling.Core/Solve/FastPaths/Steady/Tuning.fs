/// The tuning numbers of the searches for shops whose steps have constant lengths. `shortestWork` is the least that
/// is of use to one member of a population, for each square of the jobs.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Steady.Tuning

/// The work of a search without a time limit.
let work (jobs: float) : float = min 1e9 (2e5 * jobs ** 2.0)

/// A child takes this share from its second parent, and a random part of `childSpread` more.
let leastChildShare, childSpread = 0.3, 0.4

module Tabu =
    let shortestWork = 1000.0

    // For so many moves and a random part of the spread, a job may not pass back, or return to a machine.
    let tenure = 4
    let tenureSpread = 8
    let stay = 2
    let staySpread = 3

    /// What the work that a transfer adds counts for, beside its estimate of the makespan.
    let loadWeight = 0.6

module Justification =
    /// A pass of the serial scheme can take quadratic time.
    let mostJobs = 3000

    let shortestWork = 2000.0

    /// The first and the last temperature, in mean jobs.
    let heat, lastHeat = 0.05, 0.01

    /// A move takes the job with the least slack of so many.
    let rivals = 3

    /// The chances that a move displaces one more job, and that its pass lets jobs change machines.
    let oneMore, rehome = 0.5, 0.7
