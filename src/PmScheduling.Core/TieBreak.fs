/// Lexicographic optimisation: among plans of equal value, looks for the one that a planner would prefer.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.TieBreak

/// The share of a time limit, and of the usual work, that breaking ties by lateness gets.
[<Literal>]
let LatenessShare = 0.07

/// Reordering the same work moves a value by rounding.
[<Literal>]
let private Rounding = 1e-12

/// What an hour of set-up counts for, beside an hour of makespan.
[<Literal>]
let private SetupWeight = 0.5

/// The result of a search on `priced`, if it is better there and keeps the plan's own value: within rounding of what it
/// was, and at most `ceiling`.
let private search
    (effort: float)
    (control: Control)
    (problem: Problem)
    (ceiling: float)
    (priced: Problem)
    (plan: Plan)
    : Plan =
    // A value that was proved early does not hand all its time to the tie-break.
    let brief =
        control.TimeLimit
        |> ValueOption.fold (fun _ limit -> Control.within (3.0 * effort + LatenessShare * limit) control) control

    let found =
        (ShopSolver.solveWith effort (Control.quiet brief) priced (ValueSome plan)).Plan

    if
        Timeline.planValue problem found
        <= min ceiling (Timeline.planValue problem plan * (1.0 + Rounding))
        && Timeline.planValue priced found < Timeline.planValue priced plan
    then
        found
    else
        plan

let canBeLate (problem: Problem) : bool =
    problem.Jobs |> Array.exists (fun job -> job.Due < infinity && job.Weight > 0.0)

/// For makespan: less weighted tardiness.
let byLateness (control: Control) (problem: Problem) (ceiling: float) (plan: Plan) : Plan =
    let lateness = { problem with Objective = TotalTardiness }

    if control.ShouldStop() || Timeline.planValue lateness plan = 0.0 then
        plan
    else
        let deadline =
            { Penalties.none with
                Deadline = min ceiling (Timeline.planValue problem plan * (1.0 + Rounding))
                OverrunCost = 1e5 * (problem.Jobs |> Array.sumBy _.Weight) }

        search LatenessShare control problem ceiling { Objective.asCost lateness with Penalties = deadline } plan

/// For tardiness, which does not mind how the jobs that are on time run: an earlier end, and fewer set-ups.
let byFinish (control: Control) (problem: Problem) (ceiling: float) (plan: Plan) : Plan =
    if control.ShouldStop() || problem.Jobs.Length = 0 then
        plan
    else
        let costs = Objective.asCost problem

        let weights =
            [ for job in problem.Jobs do
                  if job.Weight > 0.0 then
                      job.Weight ]

        let hour = 1e-3 * List.fold min 1.0 weights

        let priced =
            { costs with
                TimeCost = hour
                Machines =
                    costs.Machines
                    |> Array.map (fun machine -> { machine with SetupCost = SetupWeight * hour }) }

        search 0.4 control problem ceiling priced plan
