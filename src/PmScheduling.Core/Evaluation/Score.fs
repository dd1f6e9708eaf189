namespace PmScheduling.Core

open System

/// What a search is asked for. Each part is a weighted sum of a plan's `Terms`.
[<NoComparison>]
type internal Goal =
    {
        /// What a plan has of this beyond `Limit` is a violation.
        Limited: Terms
        Limit: float
        Value: Terms
        /// Decides between plans of equal value. A local search adds it to the value, so its weights must be small.
        Ties: Terms
    }

/// Less violation always wins, then less value, and then less of the ties.
[<Struct; NoComparison>]
type internal Score = { Violation: float; Value: float; Ties: float }

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Score =
    /// The same steps in another order move a sum by this share, from rounding alone.
    [<Literal>]
    let Rounding = 1e-12

    let worst: Score = { Violation = infinity; Value = infinity; Ties = infinity }

    let beats (one: Score) (other: Score) : bool =
        if one.Violation <> other.Violation then
            one.Violation < other.Violation
        elif abs (one.Value - other.Value) > Rounding * abs one.Value then
            one.Value < other.Value
        else
            one.Ties < other.Ties - Rounding * abs one.Ties

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Goal =
    let minimise (value: Terms) : Goal =
        { Limited = Terms.none; Limit = infinity; Value = value; Ties = Terms.none }

    let ofProblem (problem: Problem) : Goal = minimise (Terms.ofProblem problem)

    /// A plan in which every step finds room in its calendar.
    let room: Goal = minimise { Terms.none with Terms.Overrun = 1.0 }

    /// The ε-constraint method: the goal, among the plans that have at most `limit` of `limited`, or more by rounding.
    let within (limited: Terms) (limit: float) (goal: Goal) : Goal =
        { goal with Limited = limited; Limit = limit + Score.Rounding * abs limit }

    let hasLimit (goal: Goal) : bool = goal.Limit < infinity

    /// Every term that counts at some level, at no particular weight.
    let allTerms (goal: Goal) : Terms =
        goal.Value |> Terms.plus 1.0 goal.Limited |> Terms.plus 1.0 goal.Ties

    /// A step past the end of its calendar is a violation under every goal.
    let score (goal: Goal) (totals: inref<Terms>) : Score =
        { Violation = totals.Overrun + Math.Max(0.0, Terms.weigh &goal.Limited &totals - goal.Limit)
          Value = Terms.weigh &goal.Value &totals
          Ties = Terms.weigh &goal.Ties &totals }
