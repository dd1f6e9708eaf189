/// The fast path for machines that do not wait for one another. It prices a move on one or two machines alone.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SequencesPath

/// Simulated annealing, for any objective. A large plan is annealed in windows.
val annealing: FastSearch

/// Iterated descent, for one machine that never waits and does not age.
val descent: FastSearch

/// Ruin and recreate, for the makespan with changeovers on machines that do not age.
val ruinAndRecreate: FastSearch

/// The worm algorithm and then ruin and recreate, where nearly each pair of jobs has a changeover of its own.
val worm: FastSearch

/// `annealing` with bounds and proofs, for total completion and total tardiness in the ideal shop.
val sumsByAnnealing: FastSolver

/// The same with `descent`.
val sumsByDescent: FastSolver
