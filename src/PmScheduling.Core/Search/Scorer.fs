namespace PmScheduling.Core

open System

/// Estimates `Terms.Risk` for a list and for edits of it, on draws that they all share. It is one thread's buffer.
type internal IRiskSample =
    /// The risk of a list with these planned totals. Trials are then edits of this list.
    abstract Load: steps: ReadOnlySpan<ListStep> * totals: inref<Terms> -> float

    /// The risk of the list in which `tail` follows the first `kept` steps, or infinity as soon as it looks like
    /// being above `most`.
    abstract Try: kept: int * tail: ReadOnlySpan<ListStep> * totals: inref<Terms> * most: float -> float

    /// Makes the last trial the list. Its risk must have been finite.
    abstract Accept: unit -> unit

    /// Draws afresh, so that a search cannot fit its plan to one sample. A `Load` must follow.
    abstract Renew: seed: int -> unit

    /// The work done so far, in the unit of `Budget`.
    abstract Work: float

/// How to value a plan under random failures.
[<NoEquality; NoComparison>]
type internal RiskModel =
    {
        /// The mean of the objective, on draws that are the same for every plan and that no sample uses.
        Mean: Plan -> float
        /// The terms that this is the mean of.
        Objective: Terms
        Sample: unit -> IRiskSample
    }

/// The contract for a scorer: all that the general search knows of what makes a plan good.
[<NoEquality; NoComparison>]
type internal Scorer = { Shop: Shop; Goal: Goal; Risk: RiskModel option }

/// A plan, or a list of steps, with its score.
[<NoEquality; NoComparison>]
type internal Scored<'Plan> = { Plan: 'Plan; Score: Score }

/// The best plan so far, and a lower bound on the value of any plan without a violation.
[<NoEquality; NoComparison>]
type internal Standing = { Leader: Scored<Plan>; LowerBound: float }

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Scorer =
    let create (problem: Problem) (goal: Goal) : Scorer =
        { Shop = Shop.create problem; Goal = goal; Risk = None }

    let ofProblem (problem: Problem) : Scorer = create problem (Goal.ofProblem problem)

    let totals (scorer: Scorer) (plan: Plan) : Terms =
        let planned = Timeline.totals scorer.Shop plan

        match scorer.Risk with
        | Some risk when planned.Overrun = 0.0 ->
            { planned with Risk = risk.Mean plan - Terms.weigh &risk.Objective &planned }
        | _ -> planned

    let rate (scorer: Scorer) (plan: Plan) : Scored<Plan> =
        let sums = totals scorer plan
        { Plan = plan; Score = Goal.score scorer.Goal &sums }

    /// Keeps `held` on a tie.
    let better (held: Scored<'Plan>) (other: Scored<'Plan>) : Scored<'Plan> =
        if Score.beats other.Score held.Score then other else held

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Standing =
    /// True if no plan has less value, or none is without a violation.
    let isProved (standing: Standing) : bool =
        standing.LowerBound = infinity
        || (standing.Leader.Score.Violation = 0.0
            && Proof.meets standing.LowerBound standing.Leader.Score.Value)

    /// True if a search has no more to gain.
    let isClosed (standing: Standing) : bool =
        isProved standing
        && (standing.Leader.Score.Ties <= 0.0 || standing.LowerBound = infinity)

    let withPlan (found: Scored<Plan>) (standing: Standing) : Standing =
        { standing with Leader = Scorer.better standing.Leader found }

    let withBound (bound: float) (standing: Standing) : Standing =
        { standing with LowerBound = max standing.LowerBound bound }

    /// A plan with a violation has no value to report.
    let report (control: Control) (standing: Standing) : unit =
        if standing.Leader.Score.Violation = 0.0 then
            control.Report standing.Leader.Score.Value standing.LowerBound

    let runStages (control: Control) (stages: Stage<Standing> list) (start: Standing) : Standing =
        Stages.runUntil isClosed report control stages start
