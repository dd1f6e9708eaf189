/// The only place that says which algorithm gets which problem.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Portfolio

open PmScheduling.Core.General

[<NoEquality; NoComparison>]
type private Route =
    /// A fast path does everything.
    | Whole of solver: FastSolver
    /// The general solver, with a fast search in the place of its own. That gets `share` of the searching, and the
    /// general annealing the rest.
    | Around of search: FastSearch * share: float

/// The general annealing has moves that the steady searches lack, and can finish what they leave.
[<Literal>]
let private SteadyShare = 0.97

/// From this many jobs on, the steady searches gain by starting from the rule's plan.
[<Literal>]
let private JobsForRuleFirst = 1000

[<Literal>]
let private RuleFirstShare = 0.1

/// The annealing of sequences does not see a lack of room, so its plan may be refused, and needs a successor.
[<Literal>]
let private BlindShare = 0.6

/// The share of the general annealing that goes to a last quench, where there is a limit or a risk.
[<Literal>]
let private QuenchShare = 0.15

/// From the most special to the most general. A problem takes the first route that supports all its features and suits
/// it. With none, it gets the general solver and the general search.
let private table: Route list =
    [ Whole RunsPath.solver
      Whole SequencesPath.sumsByDescent
      Whole SequencesPath.sumsByAnnealing
      Around(SequencesPath.descent, 1.0)
      Around(SequencesPath.worm, 1.0)
      Around(SequencesPath.ruinAndRecreate, 1.0)
      Around(SequencesPath.annealing, 1.0)
      Around(
          { SequencesPath.annealing with
              Supports = SequencesPath.annealing.Supports.Add Feature.LimitedRoom },
          BlindShare
      )
      Around(SteadyPath.tabuSearch Dispatch.atRandom, SteadyShare)
      Around(SteadyPath.justification Dispatch.atRandom, SteadyShare) ]

let private routeFor (problem: Problem) : Route option =
    let features = Features.ofProblem problem

    table
    |> List.tryFind (function
        | Whole solver -> Features.within solver.Supports features && solver.Suits problem
        | Around(search, _) -> Features.within search.Supports features && search.Suits problem)

/// The problem whose own objective is the scorer's whole goal, if there is one. Fast paths know no other goal.
let private plainProblem (scorer: Scorer) : Problem option =
    let problem, goal = scorer.Shop.Problem, scorer.Goal

    if scorer.Risk.IsSome || goal <> Goal.minimise goal.Value then None
    elif goal.Value = Terms.ofProblem problem then Some problem
    elif Terms.isCost goal.Value then Some(Terms.asCost goal.Value problem)
    else None

let private fast (search: FastSearch) (problem: Problem) : GeneralSolver.Search =
    fun effort scorer control standing ->
        let start =
            { Best = { Plan = standing.Leader.Plan; Value = standing.Leader.Score.Value }
              Bound = standing.LowerBound }

        // The values that it reports may be those of plans without room.
        let own =
            if Features.has Feature.LimitedRoom problem then
                Control.quiet control
            else
                control

        let found = Scorer.rate scorer (search.Improve effort problem own start).Best.Plan

        // It breaks ties in its own way.
        { standing with Leader = Scorer.better found standing.Leader }

/// The rule cannot steer by a limit or by an old plan. Before a search for a mean on lines, a fast path has done its work.
let private general (scorer: Scorer) : GeneralSolver.Search =
    let problem, hasLimit = scorer.Shop.Problem, Goal.hasLimit scorer.Goal

    let usesRule =
        not hasLimit
        && scorer.Shop.Anchor.IsNone
        && (scorer.Risk.IsNone || Features.isCoupled problem)

    let ruleShare =
        if usesRule then RuleTuning.Search.share problem.Jobs.Length else 0.0

    let quenchShare =
        if hasLimit || scorer.Risk.IsSome then QuenchShare * (1.0 - ruleShare) else 0.0

    [ ruleShare, GeneralSolver.rule
      1.0 - ruleShare - quenchShare, GeneralSolver.annealing
      quenchShare, GeneralSolver.quench ]
    |> List.filter (fun (share, _) -> share > 0.0)
    |> GeneralSolver.inTurn

let private around (search: FastSearch) (share: float) (problem: Problem) : GeneralSolver.Search =
    GeneralSolver.inTurn
        [ if problem.Jobs.Length >= JobsForRuleFirst && Features.isCoupled problem then
              RuleFirstShare, GeneralSolver.rule
          share, fast search problem
          if share < 1.0 then
              1.0 - share, GeneralSolver.annealing ]

/// A true lower bound on the problem's objective that takes about n log n time.
let quickBound (problem: Problem) : float =
    match routeFor problem with
    | Some(Whole solver) -> solver.QuickBound problem
    | _ -> ShopBound.quick (Terms.ofProblem problem) problem

/// Searches for the scorer's goal, and is never worse than `initial`. `effort` multiplies every count of work.
let search (effort: float) (control: Control) (scorer: Scorer) (initial: Plan voption) : Outcome =
    let plain = plainProblem scorer

    let byGeneralSolver (search: GeneralSolver.Search) =
        let starts =
            [ yield! ValueOption.toList initial
              if plain.IsSome || initial.IsNone then
                  Dispatch.usual (defaultArg plain scorer.Shop.Problem)
              if scorer.Goal.Value.Maintenance > 0.0 then
                  Dispatch.forUpkeep scorer.Shop ]

        let standing, isCutShort = GeneralSolver.solve search effort control scorer starts

        { Plan = standing.Leader.Plan
          LowerBound = standing.LowerBound
          Interrupted = isCutShort }

    match plain, Option.bind routeFor plain with
    | Some problem, Some(Whole solver) ->
        let outcome =
            solver.Solve effort control problem (initial |> ValueOption.map _.Sequences)

        if outcome.LowerBound >= Calendar.End && GeneralSolver.cannotFit problem then
            { outcome with LowerBound = infinity }
        else
            outcome
    | Some problem, Some(Around(search, share)) -> byGeneralSolver (around search share problem)
    | _ -> byGeneralSolver (general scorer)

/// True if the route for this problem has proofs and tidying of its own.
let isWhole (problem: Problem) : bool =
    match routeFor problem with
    | Some(Whole _) -> true
    | _ -> false
