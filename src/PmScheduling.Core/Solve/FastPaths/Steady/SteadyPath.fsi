/// The fast path for the makespan of a coupled shop whose steps have constant lengths. Each search breeds a
/// population, and takes the function that gives it random first plans for a problem.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SteadyPath

/// Tabu search on the disjunctive graph, where no tool is scarce.
val tabuSearch: founders: (Problem -> Rng -> Plan) -> FastSearch

/// Annealing by forward-backward improvement, where some tool is.
val justification: founders: (Problem -> Rng -> Plan) -> FastSearch
