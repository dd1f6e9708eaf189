/// The solver for every feature and every goal: dispatch, find room, bound, search, prove what can be proved, and tidy.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.GeneralSolver

open PmScheduling.Core

/// A local search. It takes a multiple of its usual work, and the standing's plan gets no worse.
type Search = float -> Scorer -> Control -> Standing -> Standing

/// Work is what a stage may do without a time limit. A share is of the time that is left under one.
module private Tuning =
    /// For the searches together: for each square of the jobs, and at most.
    let searchWork (jobCount: int) : float = min 1e9 (2e5 * float jobCount ** 2.0)

    /// A tiny problem is proved sooner than a search warms up, and a small one is proved sooner from a good plan.
    /// So there is a quick try at a proof, a short search, and a full try.
    let quickProofShare, quickProofWork = 0.3, 6e7

    let shortSearchShare = 0.2
    let proofShare, proofWork = 0.4, 1e9
    let boundShare, boundWork = 0.1, 1.5e8

    /// The share of the search for room that the dispatching rule gets.
    let roomByRuleShare = 0.2

    /// What is kept for the passes after the search: a share of the time, and seconds for each job.
    let searchingShare, windUpSecondsPerJob = 0.985, 3e-6

    /// The work for dropping idle tasks, which is not worth beginning on more jobs than these.
    let tidyingWork, mostJobsToTidy = 5e7, 30_000

let private byBudget (improve: Scorer -> ShopIndex -> Budget -> Standing -> Standing) : Search =
    fun effort scorer control ->
        let problem = scorer.Shop.Problem
        let work = Work.unlessTimed control (effort * Tuning.searchWork problem.Jobs.Length)
        improve scorer (ShopIndex.create problem) (Budget(control, work))

/// Tunes a dispatching rule. It cannot steer by a limit or by an old plan.
let rule: Search = byBudget RuleSearch.improve

let annealing: Search = byBudget (ListAnnealing.improve None)

/// Anneals from another plan than the best.
let annealingFrom (start: Scored<Plan>) : Search =
    byBudget (ListAnnealing.improve (Some start))

let quench: Search = byBudget ListAnnealing.quench

/// One search after another, each with its share of the work and of the time.
let inTurn (searches: (float * Search) list) : Search =
    fun effort scorer control ->
        searches
        |> List.mapi (fun rank (share, search) ->
            Stages.stage (share / List.sumBy fst searches[rank..]) (search (share * effort) scorer))
        |> Standing.runStages control

let private lacksRoom (scorer: Scorer) (standing: Standing) : bool =
    standing.Leader.Score.Violation > 0.0
    && not (Timeline.hasRoom scorer.Shop.Problem standing.Leader.Plan)

/// True if it is proved that no plan fits: every machine has a calendar, and no plan ends before they all do.
let cannotFit (problem: Problem) : bool =
    problem.Machines
    |> Array.forall (fun machine -> not machine.Calendar.IsAlwaysOpen)
    && ShopBound.quick { Terms.none with Terms.Makespan = 1.0 } problem >= Calendar.End

/// Until a plan fits the calendars its value means nothing, so this looks for room alone.
let private findRoom (effort: float) (scorer: Scorer) (control: Control) (standing: Standing) : Standing =
    if not (lacksRoom scorer standing) then
        standing
    elif cannotFit scorer.Shop.Problem then
        Standing.withBound infinity standing
    else
        let room = { scorer with Goal = Goal.room; Risk = None }

        let search =
            inTurn [ Tuning.roomByRuleShare, rule; 1.0 - Tuning.roomByRuleShare, annealing ]

        let found =
            search
                effort
                room
                (Control.quiet control)
                { Leader = Scorer.rate room standing.Leader.Plan; LowerBound = 0.0 }

        Standing.withPlan (Scorer.rate scorer found.Leader.Plan) standing

let private stages (search: Search) (effort: float) (scorer: Scorer) : Stage<Standing> list =
    let isSmall = ShopExact.isWorthTrying scorer

    let searchFor (part: float) (control: Control) (standing: Standing) =
        if lacksRoom scorer standing then
            standing
        else
            search (part * effort) scorer control standing

    [ if isSmall then
          Stages.stage Tuning.quickProofShare (ShopExact.prove (effort * Tuning.quickProofWork) scorer)
      Stages.stage (if isSmall then Tuning.proofShare else 1.0) (findRoom effort scorer)
      Stages.stage Tuning.boundShare (ShopBound.tighten (effort * Tuning.boundWork) scorer)
      if isSmall then
          Stages.stage Tuning.shortSearchShare (searchFor Tuning.shortSearchShare)

          Stages.stage Tuning.proofShare (fun control ->
              ShopExact.prove (Work.unlessTimed control (effort * Tuning.proofWork)) scorer control)
      Stages.stage 1.0 (searchFor 1.0) ]

/// The plan without idle tasks, and in the form that reads back from a file as it was written.
let private tidy (control: Control) (searched: Scorer) (found: Scored<Plan>) : Scored<Plan> =
    // A task must gain upkeep itself, and not only the earliness that a search for upkeep also likes.
    let scorer =
        if searched.Goal.Value.Maintenance > 0.0 then
            { searched with Goal = { searched.Goal with Value = Terms.upkeep } }
        else
            searched

    let best =
        if scorer.Goal = searched.Goal then found else Scorer.rate scorer found.Plan

    let problem = scorer.Shop.Problem
    let hasTasks = Array.sumBy Array.length best.Plan.Sequences > problem.Jobs.Length

    let keep (held: Scored<Plan>) (plan: Plan) =
        if obj.ReferenceEquals(plan, held.Plan) then
            held
        else
            Scorer.better (Scorer.rate scorer plan) held

    let lean =
        if
            hasTasks
            && best.Score.Violation = 0.0
            && problem.Jobs.Length <= Tuning.mostJobsToTidy
        then
            let budget = Budget(control, Tuning.tidyingWork)
            keep best (ListAnnealing.withoutIdleTasks scorer (ShopIndex.create problem) budget best.Plan)
        else
            best

    keep lean (TurnOrder.settle problem lean.Plan)

/// The best plan found from `starts`, of which there is at least one, and whether the control cut the search short.
/// `effort` multiplies every count of work.
let solve (search: Search) (effort: float) (control: Control) (scorer: Scorer) (starts: Plan list) : Standing * bool =
    let problem = scorer.Shop.Problem

    let first =
        { Leader = starts |> List.map (Scorer.rate scorer) |> List.reduce Scorer.better
          LowerBound = 0.0 }

    Standing.report control first

    // Risk can be negative, so a bound on the planned terms is none on the mean.
    let start =
        if scorer.Risk.IsSome then
            first
        else
            Standing.withBound (ShopBound.quick scorer.Goal.Value problem) first

    Standing.report control start

    let searching =
        Control.stage Tuning.searchingShare control
        |> Control.keepBack (Tuning.windUpSecondsPerJob * float problem.Jobs.Length)

    let found =
        if problem.Jobs.Length = 0 then
            start
        else
            Standing.runStages searching (stages search effort scorer) start

    let isCutShort = searching.ShouldStop() && not (Standing.isClosed found)

    { found with
        Leader =
            (if problem.Jobs.Length = 0 then
                 found.Leader
             else
                 tidy control scorer found.Leader) },
    isCutShort
