/// Lexicographic optimisation: among plans that end no later, looks for one that is less late.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.LatenessTieBreak

/// The share of a time limit, and of the usual work, that the tie-break gets.
[<Literal>]
let Share = 0.07

/// Reordering the same work moves a makespan by rounding.
[<Literal>]
let private Rounding = 1e-12

let applies (problem: Problem) : bool =
    problem.Objective = Makespan
    && problem.Jobs |> Array.exists (fun job -> job.Due < infinity && job.Weight > 0.0)

/// The plan's makespan stays at most `ceiling`, and within rounding of what it was.
let improve (control: Control) (problem: Problem) (ceiling: float) (plan: Plan) : Plan =
    let byLateness = { problem with Objective = TotalTardiness }
    let timed = Timeline.ofPlan problem plan
    let deadline = min ceiling (Timeline.makespan timed * (1.0 + Rounding))

    if Timeline.timedValue byLateness timed = 0.0 || control.ShouldStop() then
        plan
    else
        let priced =
            { Objective.asCost byLateness with
                Penalties =
                    { Penalties.none with
                        Deadline = deadline
                        OverrunCost = 1e5 * (problem.Jobs |> Array.sumBy _.Weight) } }

        let found =
            (ShopSolver.solveWith Share (Control.quiet control) priced (ValueSome plan)).Plan

        let retimed = Timeline.ofPlan problem found

        if
            Timeline.makespan retimed <= deadline
            && Timeline.timedValue byLateness retimed < Timeline.timedValue byLateness timed
        then
            found
        else
            plan
