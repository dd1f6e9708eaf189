namespace PmScheduling.Core

/// A solution with its value; lower is better.
[<NoEquality; NoComparison>]
type internal Incumbent<'Plan> = { Plan: 'Plan; Value: float }

[<RequireQualifiedAccess>]
module internal Incumbent =
    let ofSequences (problem: Problem) (sequences: Sequences) : Incumbent<Sequences> =
        { Plan = sequences; Value = Timeline.value problem sequences }

    let ofPlan (problem: Problem) (plan: Plan) : Incumbent<Plan> =
        { Plan = plan; Value = Timeline.planValue problem plan }

    /// Keeps `held` on a tie.
    let better (held: Incumbent<'Plan>) (other: Incumbent<'Plan>) : Incumbent<'Plan> =
        if other.Value < held.Value then other else held
