/// The fast path for the makespan where the order inside a run does not matter.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.RunsPath

val solver: FastSolver
