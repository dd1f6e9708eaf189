/// The tuning numbers of the search on a list. A chance is the share of the draws that make a choice.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.ListTuning

/// How often each move is drawn, beside the others.
module Weights =
    let shift = 20.0
    let transfer = 20.0
    let swap = 25.0
    let joinFamily = 20.0
    let jumpQueue = 8.0
    let shiftOrder = 5.0
    let relocate = 2.0

    /// `relocate` and `restore`, where there is an old plan to stay near.
    let nearOldPlan = 15.0

    let addTask = 3.0
    let removeTask = 2.0

    /// `removeTask`, for any task, even where none helps: a given plan may have some.
    let removeIdleTask = 0.5

    let shiftTask = 6.0

module Blocks =
    /// The chance that a job takes along its neighbours of one family.
    let batchChance = 0.4

    /// The chance that it takes along some neighbours of any family, and after each of them, one more.
    let longerChance = 0.15

    let growthChance = 0.5
    let mostSteps = 12

    /// The chance that a job with tools stays as near its old position as it can, and so keeps its turn on them.
    let keepsTurnChance = 0.25

    /// A task's position is spread over this many, so that its turn with the crew varies.
    let taskSpread = 3

module Picks =
    /// The chance that a move starts on a critical chain.
    let criticalChance = 0.5

    /// The chance that a block passes one more step, for a near move and for a far one, and that of a far move.
    let nearReach = 0.45

    let farReach = 0.88
    let farChance = 0.15

    /// The most steps that are walked to find a task.
    let mostWalked = 24

    /// The chance that it is a task that jumps a queue.
    let taskJumpsChance = 0.4

    /// An order moves by between 1 and this many mean jobs.
    let orderReach = 16.0

    let mostOperations = 16

/// Temperatures are in units of `ListAnnealer.Scale`, and widths in mean jobs.
module Cooling =
    let hot = 0.6
    let cold = 0.04

    /// A cooling ends at this share of its first temperature, or colder.
    let leastFall = 0.25

    /// Multiples of `hot`: for the first cooling, which suits a start that is good already, and for every third.
    let firstHeat = 0.2

    let reheat = 4.0

    /// A cooling starts cooler if it has less work than this for each cube of the jobs, since it could not win back
    /// what the heat undoes.
    let fullHeatWork = 400.0

    /// The width of the soft makespan, at the start and at the end.
    let wide = 0.5

    let narrow = 0.05

    /// Every other cooling that trades time against money begins with the makespan's price so many times as high.
    /// That cost jumps at a weekend, which no single move shows.
    let makespanBoost = 5.0

    /// The share of a cooling after which the boost is gone.
    let boostShare = 2.0 / 3.0

    /// A quench ends at this share of its first temperature.
    let quenchFall = 1e-4

    let stages = 60.0

    /// The work of a stage is between these, plus `stageWorkPerJob`.
    let leastStageWork = 2e4

    let mostStageWork = 1e8
    let stageWorkPerJob = 1e3

    /// A replica that is this many temperatures behind goes on from the leader.
    let mostLag = 3.0

    /// The work of the first cooling for each square of the jobs, and its limit.
    let firstWork = 1e3

    let mostFirstWork = 1e8

    /// The work of the later ones for each cube of the jobs, and its growth from one to the next.
    let fullWork = 3e3

    let growth = 1.2

module Energy =
    /// The guide counts the time for which assets are busy this often, and the mean end once for each machine.
    let busyWeight = 2.0

    /// For the unit of temperature: the share of the jobs that could be made late, the share of a mean step's
    /// spending, of one move from an old plan, and of a mean job without room.
    let lateShare = 0.1

    let spendingShare = 0.1
    let moveShare = 0.4
    let overrunShare = 0.25

    /// The factors on the price of passing a limit, while the list is past it and while it is not.
    let priceRise = 1.1

    let priceFall = 0.93

    /// The price stays within this factor of its natural size, which a strict cooling takes at once.
    let priceRange = 1e4

    let trialsPerPrice = 100

    /// The list is sorted again after this many accepted moves, and one more for so many steps.
    let movesPerSort = 16

    let stepsPerMove = 50

    /// The longer the list, the dearer a trial that runs to its end. From `shortList` steps to `longList`, the gain
    /// that a trial must promise grows to this share of the unit of temperature.
    let promise = 0.02

    let shortList = 400.0
    let longList = 4400.0

    /// The work of drawing a move.
    let drawWork = 150.0

/// Where the score has a risk that is sampled.
module Sampled =
    /// Factors on the first and the last temperature. On lines a fast path has made the start, and a mean makespan
    /// has only small gains left.
    let coupledHeat = 1.0, 0.4
    let linesHeat = 0.5, 0.4
    let makespanHeat = 0.1, 0.05

    /// Below this the noise of the draws takes over.
    let quenchFall = 0.02

    /// The draws are renewed after this share of a cooling.
    let renewal = 0.05

    /// By its planned times, a trial may look this many units of temperature worse, and still be sampled.
    let margin = 0.4
