/// The tuning numbers of the dispatching rule, and of the search for its settings.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.RuleTuning

/// The weights that the search starts from, by `RuleWeight`. The work left in a routing counts for less where
/// something other than the makespan counts.
let weights (isForMakespan: bool) : float[] =
    let routing = if isForMakespan then 1.0 else 0.05
    [| 1.5; 0.6; routing; routing; 0.8; 0.5; 0.7; 1.7; 0.17; 1.0 |]

/// The share of all weight that is taken to be late, when machine time is given its value.
let lateShare = 0.25

/// No job is due later than so many times the busiest machine's load.
let latestDue = 4.0

/// A typical spread of keys: as a share of that load where jobs can be late, and else in mean jobs.
let spreadWhenLate = 0.1

let spreadInJobs = 4.0

/// A mean job's worth of lost machine time adds so many spreads to a key.
let lossInSpreads = 4.0

/// Floors that keep a logarithm finite: on a machine's price, on a job's work in mean jobs, and on its share of the
/// mean weight.
let leastPrice = 1e-3

let leastWork = 0.01
let leastWeight = 1e-3

/// A machine looks at about this many of the jobs that wait for it, and at least at so many of each queue.
let mostSeen = 48

let leastDepth = 3

/// The price of a crew's time, beside the busiest machine's.
let crewPrice = 0.5

/// A task that holds nothing up is taken from this share of its meter's limit on.
let earlyShare = 0.7

/// Work, in the unit of `Budget`: for each event, for each choice, and for each job that a choice looks at.
let eventWork = 150.0

let choiceWork = 300.0
let candidateWork = 20.0

module Search =
    /// The share of the work that the rule gets before the annealing. It grows with the jobs.
    let share (jobCount: int) : float =
        min 0.8 (0.12 + float jobCount / 2500.0)

    let rounds = 60.0
    let leastRoundWork = 1e3
    let mostRoundWork = 5e7

    /// How often each mutation is drawn. Weights bear on every job, and so matter most where there are many.
    let ofWeights (jobCount: int) : float = 2.0 + 0.003 * float jobCount

    let ofPatience = 1.0
    let ofBias = 6.0

    /// The most that a mutation changes: the logarithm of a weight, that of a patience, and a bias.
    let weightReach = 2.0

    let patienceReach = 0.6
    let biasReach = 3.0

    /// Besides one for sure, one in so many values is scaled.
    let scaledOneIn = 6

    /// One more bias is changed for so many jobs.
    let jobsPerBias = 200

    /// Weights stay within this factor of 1.
    let weightRange = 1e4

    /// Until this progress only the weights change.
    let weightsOnly = 0.1

    /// The head that is kept grows from nothing at the first progress to the whole list at the second.
    let headFrom = 0.35

    let headUntil = 1.05
