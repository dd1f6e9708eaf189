/// The default method, by lexicographic optimisation: first the least value, and then among plans of that value, the
/// one that a planner would prefer.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Auto

module private Tuning =
    /// The share of a time limit, and of the usual work, that breaking ties gets.
    let tieShare = 0.07

    /// That share of the usual work, after a tardiness that was proved.
    let provedTieEffort = 0.4

    /// A value that was proved early does not hand all its time to the tie-break: it gets these seconds for each unit
    /// of effort, beyond its share.
    let tieSeconds = 3.0

    /// Up to this many jobs, the usual work settles the ties long before that time is up.
    let fewJobs = 30

    /// What an hour of set-up counts for, beside an hour of makespan.
    let setupWeight = 0.5

    /// An hour by which the plan and its jobs end sooner counts for this share of a typical task, for each mean job's
    /// length. Without it, a hair of upkeep would leave machines idle and jobs to the last moment.
    let earliness = 0.003

    /// Where upkeep only breaks ties in a mean, a typical task counts for this share of the value, or of a mean job.
    let upkeepInMean = 1e-4

let private meanLength (problem: Problem) : float =
    max 1e-9 (Array.sum (Problem.shortestWork problem) / float (max 1 problem.Jobs.Length))

/// For tardiness, which does not mind how the jobs that are on time run: less upkeep, an earlier end and fewer set-ups.
/// `earliness` multiplies the weight of the last two.
let upkeepAndEarliness (earliness: float) (shop: Shop) : Terms =
    let early = { Terms.none with Terms.Makespan = 1.0; SetupTime = Tuning.setupWeight }

    match Upkeep.typicalTask shop.Upkeep with
    | 0.0 -> early
    | task ->
        Terms.plus
            (earliness * Tuning.earliness * task / meanLength shop.Problem)
            { early with Ends = 1.0 }
            Terms.upkeep

/// The same as ties, small enough beside a mean of about `value`.
let upkeepTies (shop: Shop) (value: float) : Terms =
    match Upkeep.typicalTask shop.Upkeep with
    | 0.0 -> Terms.none
    | task ->
        Terms.plus
            (Tuning.upkeepInMean * max value (meanLength shop.Problem) / task)
            (upkeepAndEarliness 1.0 shop)
            Terms.none

/// A plan with less of `ties` and no more value, if a search finds one.
let private breakTies (effort: float) (control: Control) (shop: Shop) (ties: Terms) (plan: Plan) : Plan =
    let problem, totals = shop.Problem, Timeline.totals shop plan

    if control.ShouldStop() || totals.Overrun > 0.0 || Terms.weigh &ties &totals = 0.0 then
        plan
    else
        let goal =
            Goal.minimise ties
            |> Goal.within (Terms.ofProblem problem) (Timeline.valueOf problem totals)

        let brief =
            control.TimeLimit
            |> ValueOption.fold
                (fun _ limit -> Control.within (Tuning.tieSeconds * effort + Tuning.tieShare * limit) control)
                control

        let paced =
            if problem.Jobs.Length <= Tuning.fewJobs then
                { brief with TimeLimit = ValueNone }
            else
                brief

        (Portfolio.search effort (Control.quiet paced) { Shop = shop; Goal = goal; Risk = None } (ValueSome plan)).Plan

let private canBeLate (problem: Problem) : bool =
    problem.Jobs |> Array.exists (fun job -> job.Due < infinity && job.Weight > 0.0)

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Plan voption) : Outcome =
    let scorer = Scorer.ofProblem problem

    let optimise (leavesTime: bool) =
        Portfolio.search
            1.0
            (if leavesTime then Control.stage (1.0 - Tuning.tieShare) control else control)
            scorer
            initial

    let outcome =
        match problem.Objective with
        | Makespan when canBeLate problem ->
            let first, lateness = optimise true, { Terms.none with Terms.Tardiness = 1.0 }

            { first with
                Plan = breakTies Tuning.tieShare control scorer.Shop lateness first.Plan }
        | TotalTardiness ->
            let shop = Shop.withUpkeep scorer.Shop
            let hasUpkeep = Upkeep.typicalTask shop.Upkeep > 0.0
            let first = optimise hasUpkeep
            let isProved = Proof.meets first.LowerBound (Timeline.planValue problem first.Plan)
            let effort = if isProved then Tuning.provedTieEffort else Tuning.tieShare

            // A whole fast path sees to an early end itself.
            if hasUpkeep || (isProved && not (Portfolio.isWhole problem)) then
                { first with
                    Plan = breakTies effort control shop (upkeepAndEarliness 1.0 shop) first.Plan }
            else
                first
        | _ -> optimise false

    // The searches forgive rounding, and the promise about a warm start does not.
    let rank (plan: Plan) =
        let score = (Scorer.rate scorer plan).Score
        score.Violation, score.Value

    match initial with
    | ValueSome warm when rank warm < rank outcome.Plan -> { outcome with Plan = warm }
    | _ -> outcome
