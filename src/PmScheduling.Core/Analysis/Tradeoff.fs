namespace PmScheduling.Core

/// A plan with its total cost, and its makespan or total tardiness.
[<NoEquality; NoComparison>]
type internal FrontPoint = { Plan: Plan; Cost: float; Value: float }

[<NoEquality; NoComparison>]
type internal CostFront =
    {
        /// The cheapest first. None beats another on both cost and value.
        Points: FrontPoint[]
        /// No plan costs less.
        CostBound: float
        /// True if no plan at all beats any of the points.
        IsProved: bool
        Interrupted: bool
    }

/// The Pareto front of total cost against makespan, by the ε-constraint method, or against total tardiness, by Aneja
/// and Nair's weighted sums. A search for one figure is followed by one for the other that holds the first, so that
/// no plan beats the result on both.
[<RequireQualifiedAccess>]
module internal Tradeoff =
    /// A gap in the makespan below this share is not looked into.
    [<Literal>]
    let private NarrowestGap = 1e-3

    /// The share of a point's time and work for the second of its two searches.
    [<Literal>]
    let private SecondShare = 0.2

    /// Searches that end in a proof are quick, so this many times as many are allowed.
    [<Literal>]
    let private ProvedSearches = 4

    /// The share of the usual work for each search that starts from a good plan.
    [<Literal>]
    let private Effort = 0.4

    /// The front so far, and the deadlines or the prices of tardiness that have been tried.
    [<NoEquality; NoComparison>]
    type private Archive = { Found: FrontPoint list; Tried: float list; AllProved: bool }

    let private covers (one: FrontPoint) (other: FrontPoint) : bool =
        Proof.meets other.Cost one.Cost && Proof.meets other.Value one.Value

    let private add (point: FrontPoint) (points: FrontPoint list) : FrontPoint list =
        if points |> List.exists (fun held -> covers held point) then
            points
        else
            point :: List.filter (covers point >> not) points |> List.sortBy _.Cost

    /// The deadline or the price to try next: between the two neighbours that leave the largest area unexplored.
    let private nextTrial (against: Objective) (archive: Archive) : float option =
        let trial (cheaper: FrontPoint, sooner: FrontPoint) =
            let extra = sooner.Cost - cheaper.Cost

            if against = Makespan then
                let cleared =
                    archive.Tried
                    |> List.filter (fun tried -> tried < cheaper.Value)
                    |> List.fold max sooner.Value

                let width = cheaper.Value - cleared

                if width > NarrowestGap * cheaper.Value then
                    Some(extra * width, cleared + 0.5 * width)
                else
                    None
            else
                let width = cheaper.Value - sooner.Value

                if List.contains (extra / width) archive.Tried then
                    None
                else
                    Some(extra * width, extra / width)

        List.pairwise archive.Found
        |> List.choose trial
        |> List.sortDescending
        |> List.tryHead
        |> Option.map snd

    /// At most `most` points, which is 2 or more. `problem` minimises total cost, and `against` is makespan or total
    /// tardiness. `report` is told how many points there are so far.
    let front
        (control: Control)
        (report: System.Action<int>)
        (problem: Problem)
        (against: Objective)
        (most: int)
        : CostFront =
        let byValue, shop = { problem with Objective = against }, Shop.create problem
        let cost, value = Terms.ofProblem problem, Terms.ofProblem byValue

        let measure (terms: Terms) (plan: Plan) =
            let totals = Timeline.totals shop plan
            Terms.weigh &terms &totals

        let pointOf (plan: Plan) =
            { Plan = plan; Cost = measure cost plan; Value = measure value plan }

        let part (searchesLeft: float) =
            Control.stage (1.0 / searchesLeft) (Control.quiet control)

        let isProved (terms: Terms) (outcome: Outcome) =
            Proof.meets outcome.LowerBound (measure terms outcome.Plan)

        let search (effort: float) (own: Control) (goal: Goal) (starts: Plan list) =
            let scorer = { Shop = shop; Goal = goal; Risk = None }
            let start = starts |> List.map (Scorer.rate scorer) |> List.reduce Scorer.better
            Portfolio.search effort own scorer (ValueSome start.Plan)

        let record (outcome: Outcome) (allProved: bool) (archive: Archive) =
            let found = add (pointOf outcome.Plan) archive.Found
            report.Invoke found.Length
            { archive with Found = found; AllProved = archive.AllProved && allProved }

        /// Adds the plan with the least of `second`, among those with no more of `first` than the outcome's.
        let finish (own: Control) (first: Terms, second: Terms) (outcome: Outcome) (archive: Archive) =
            let goal = Goal.minimise second |> Goal.within first (measure first outcome.Plan)
            let last = search (SecondShare * Effort) own goal [ outcome.Plan ]
            record last (isProved first outcome && isProved second last) archive

        let withSoonest (cheapest: Plan) (archive: Archive) =
            let soonest =
                Portfolio.search 1.0 (part (0.5 * float most + 1.0)) (Scorer.ofProblem byValue) (ValueSome cheapest)

            finish (part (float most)) (value, cost) soonest archive

        let searchNext (archive: Archive) =
            let left =
                (if archive.AllProved then ProvedSearches * most else most)
                - archive.Tried.Length

            match nextTrial against archive with
            | Some trial when left > 0 && archive.Found.Length < most && not (control.ShouldStop()) ->
                let own = part (float (min left (most - archive.Found.Length + 1)))

                let starts, tried =
                    List.map _.Plan archive.Found, { archive with Tried = trial :: archive.Tried }

                if against = Makespan then
                    let goal = Goal.minimise cost |> Goal.within value trial

                    Some(
                        finish
                            own
                            (cost, value)
                            (search Effort (Control.stage (1.0 - SecondShare) own) goal starts)
                            tried
                    )
                else
                    let weighted = Terms.plus trial value cost
                    let outcome = search Effort own (Goal.minimise weighted) starts
                    Some(record outcome (isProved weighted outcome) tried)
            | _ -> None

        let cheapest = Auto.solve (part (0.5 * float most + 2.0)) problem ValueNone

        let archive =
            if control.ShouldStop() || not (Timeline.hasRoom problem cheapest.Plan) then
                { Found = [ pointOf cheapest.Plan ]; Tried = []; AllProved = false }
            else
                let first =
                    finish (part (2.0 * float most)) (cost, value) cheapest { Found = []; Tried = []; AllProved = true }

                (if first.Found.Head.Value > 0.0 && not (control.ShouldStop()) then
                     withSoonest first.Found.Head.Plan first
                 else
                     first)
                |> Iteration.toEnd searchNext

        { Points = List.toArray archive.Found
          CostBound = cheapest.LowerBound
          IsProved = archive.AllProved
          Interrupted = control.ShouldStop() || (control.TimeLimit.IsSome && not archive.AllProved) }
