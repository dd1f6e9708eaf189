/// The default method, by lexicographic optimisation: first the least value, and then among plans of that value, the
/// one that a planner would prefer.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Auto

/// The share of a time limit, and of the usual work, that breaking ties gets.
[<Literal>]
let private TieShare = 0.07

/// The same share of the usual work, after a value that was proved.
[<Literal>]
let private ProvedTieEffort = 0.4

/// A value that was proved early does not hand all its time to the tie-break: it gets these seconds for each unit of
/// effort, beyond its share.
[<Literal>]
let private TieSeconds = 3.0

/// What an hour of set-up counts for, beside an hour of makespan.
[<Literal>]
let private SetupWeight = 0.5

/// A plan with less of `ties` and no more value, if a search finds one.
let private breakTies (effort: float) (control: Control) (problem: Problem) (ties: Terms) (plan: Plan) : Plan =
    let shop = Shop.create problem
    let totals = Timeline.totals shop plan

    if control.ShouldStop() || totals.Overrun > 0.0 || Terms.weigh &ties &totals = 0.0 then
        plan
    else
        let goal =
            Goal.minimise ties
            |> Goal.within (Terms.ofProblem problem) (Timeline.valueOf problem totals)

        let brief =
            control.TimeLimit
            |> ValueOption.fold (fun _ limit -> Control.within (TieSeconds * effort + TieShare * limit) control) control

        (Portfolio.search effort (Control.quiet brief) { Shop = shop; Goal = goal; Risk = None } (ValueSome plan)).Plan

let private canBeLate (problem: Problem) : bool =
    problem.Jobs |> Array.exists (fun job -> job.Due < infinity && job.Weight > 0.0)

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Plan voption) : Outcome =
    let optimise (share: float) =
        Portfolio.search
            1.0
            (if share < 1.0 then Control.stage share control else control)
            (Scorer.ofProblem problem)
            initial

    let outcome =
        match problem.Objective with
        | Makespan when canBeLate problem ->
            let first = optimise (1.0 - TieShare)

            { first with
                Plan = breakTies TieShare control problem { Terms.none with Terms.Tardiness = 1.0 } first.Plan }
        | TotalTardiness when not (Portfolio.isWhole problem) ->
            let first = optimise 1.0
            let early = { Terms.none with Terms.Makespan = 1.0; SetupTime = SetupWeight }

            if Proof.meets first.LowerBound (Timeline.planValue problem first.Plan) then
                { first with Plan = breakTies ProvedTieEffort control problem early first.Plan }
            else
                first
        | _ -> optimise 1.0

    // The searches forgive rounding, and the promise about a warm start does not.
    match initial with
    | ValueSome warm ->
        let scorer = Scorer.ofProblem problem

        let given, found =
            (Scorer.rate scorer warm).Score, (Scorer.rate scorer outcome.Plan).Score

        if (given.Violation, given.Value) < (found.Violation, found.Value) then
            { outcome with Plan = warm }
        else
            outcome
    | ValueNone -> outcome
