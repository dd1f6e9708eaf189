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

/// The Pareto front of total cost against makespan, by the augmented ε-constraint method, or against total tardiness,
/// by Aneja and Nair's weighted sums. Each search minimises something that grows with both figures, so its optimum
/// is on the front.
[<RequireQualifiedAccess>]
module internal CostTradeoff =
    /// Prices of the value, as multiples of a first plan's cost over its value: one that only breaks ties, one that
    /// holds a deadline, and one that puts the value first.
    [<Literal>]
    let private TieBreak = 1e-5

    [<Literal>]
    let private Firm = 100.0

    [<Literal>]
    let private Overriding = 1e4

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

    /// The problem with `price` for each unit of the value, on top of its costs.
    let private weighted (problem: Problem) (against: Objective) (price: float) : Problem =
        if against = Makespan then
            { problem with TimeCost = problem.TimeCost + price }
        else
            { problem with
                Jobs =
                    problem.Jobs
                    |> Array.map (fun job -> { job with LateCost = job.LateCost + price * job.Weight }) }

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

                if width > 1e-3 * cheaper.Value then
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
        let byValue = { problem with Objective = against }

        let pointOf (plan: Plan) =
            { Plan = plan
              Cost = Timeline.planValue problem plan
              Value = Timeline.planValue byValue plan }

        let part (searchesLeft: float) =
            Control.stage (1.0 / searchesLeft) (Control.quiet control)

        let cheapest = Auto.solve (part (0.5 * float most + 2.0)) problem ValueNone
        let first = pointOf cheapest.Plan

        let scale =
            (if first.Cost > 0.0 then first.Cost else 1.0)
            / (if first.Value > 0.0 then first.Value else 1.0)

        let tieBroken = weighted problem against (TieBreak * scale)

        let search (searchesLeft: float) (priced: Problem) (others: Plan list) (archive: Archive) =
            let start =
                others @ List.map _.Plan archive.Found |> List.minBy (Timeline.planValue priced)

            let outcome =
                ShopSolver.solveWith Effort (part searchesLeft) priced (ValueSome start)

            let found = add (pointOf outcome.Plan) archive.Found
            report.Invoke found.Length

            { archive with
                Found = found
                AllProved =
                    archive.AllProved
                    && Proof.meets outcome.LowerBound (Timeline.planValue priced outcome.Plan) }

        let withSoonest (archive: Archive) =
            let soonest =
                Auto.solve (part (0.5 * float most + 1.0)) byValue (ValueSome first.Plan)

            search (float most) (weighted problem against (Overriding * scale)) [ soonest.Plan ] archive

        // Searches that end in a proof are quick, so more of them are allowed.
        let searchNext (archive: Archive) =
            let left = (if archive.AllProved then 4 * most else most) - archive.Tried.Length

            match nextTrial against archive with
            | Some trial when left > 0 && archive.Found.Length < most && not (control.ShouldStop()) ->
                let priced =
                    if against = Makespan then
                        { tieBroken with
                            Penalties = { Penalties.none with Deadline = trial; OverrunCost = Firm * scale } }
                    else
                        weighted problem against trial

                Some(
                    search
                        (float (min left (most - archive.Found.Length + 1)))
                        priced
                        []
                        { archive with Tried = trial :: archive.Tried }
                )
            | _ -> None

        let archive =
            if control.ShouldStop() then
                { Found = [ first ]; Tried = []; AllProved = false }
            else
                search (2.0 * float most) tieBroken [ first.Plan ] { Found = []; Tried = []; AllProved = true }
                |> (fun held ->
                    if first.Value > 0.0 && not (control.ShouldStop()) then
                        withSoonest held
                    else
                        held)
                |> Iteration.toEnd searchNext

        { Points = List.toArray archive.Found
          CostBound = cheapest.LowerBound
          IsProved = archive.AllProved
          Interrupted = control.ShouldStop() || (control.TimeLimit.IsSome && not archive.AllProved) }
