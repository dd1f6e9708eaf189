/// The mean of an objective under random failures. It first plans for the objective itself, with and without a
/// safety margin on the repair times. The general search then goes on from the plan with the least mean, on a sample.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.MeanSolver

open PmScheduling.Core

/// The safety margin, in standard deviations of each machine's repair time.
[<Literal>]
let private Margin = 1.0

/// The share of the time left, or of its usual work, that each plan for the objective itself gets.
[<Literal>]
let private PlannedShare = 0.2

/// A true lower bound on the mean makespan of a problem for `Makespan`.
let bound (problem: Problem) : float =
    MeanRelaxations.ofProblem problem |> List.map Portfolio.quickBound |> List.max

/// The problem in which each machine's repairs under `plan` take `Margin` standard deviations longer than their mean.
let private withMargin (problem: Problem) (plan: Plan) : Problem =
    let inflate (machine: Machine) (steps: TimedStep[]) =
        // One failure at least, or a machine that the plan spares would get a margin without limit.
        let failures = max 1.0 (steps |> Array.sumBy _.Failures)

        { machine with
            RepairTime =
                machine.RepairTime
                + Margin * RepairLaw.spread (RepairLaw.ofMachine machine) failures / failures }

    { problem with
        Machines = Array.map2 inflate problem.Machines (Timeline.ofPlan problem plan) }

let private valued (stream: int) (problem: Problem) (plan: Plan) : Incumbent<Plan> =
    { Plan = plan; Value = MeanMakespan.valueOn stream problem plan }

/// The best plan found on draws of its own. It was picked for its luck on them too, so it must be valued afresh.
let private explore (control: Control) (problem: Problem) (start: Plan) : Plan =
    let padded = withMargin problem start

    let careful =
        Portfolio.search PlannedShare (Control.stage PlannedShare control) (Scorer.ofProblem padded) (ValueSome start)

    let objective, shop = Terms.ofProblem problem, Shop.create problem

    let model =
        LaneModel.create
            shop
            objective
            (problem.Machines |> Array.map _.RepairTime)
            (Timeline.totals shop start).Makespan

    let risk =
        { Mean = MeanMakespan.valueOn MeanMakespan.ComparingStream problem
          Objective = objective
          Sample = fun () -> RiskSample(model, objective, int Lab.draws) }

    let scorer =
        { Shop = shop
          Goal = Goal.minimise { objective with Risk = 1.0 }
          Risk = Some risk }

    let first =
        [ start; TurnOrder.settle problem careful.Plan ]
        |> List.map (Scorer.rate scorer)
        |> List.reduce Scorer.better

    (Portfolio.search 1.0 control scorer (ValueSome first.Plan)).Plan

let private search (control: Control) (problem: Problem) (initial: Plan voption) : Outcome * float =
    // Neither a makespan nor a value on another stream may be reported as a value of this objective.
    let quiet = Control.quiet control

    let planned =
        Portfolio.search PlannedShare (Control.stage PlannedShare quiet) (Scorer.ofProblem problem) initial

    let least =
        max (bound problem) (if MeanRelaxations.isConvex problem then planned.LowerBound else 0.0)

    let began = Control.now control
    let starts = ValueOption.toList initial @ [ planned.Plan ] |> List.distinct

    let start =
        starts
        |> List.map (valued MeanMakespan.ReportStream problem)
        |> List.reduce Incumbent.better

    control.Report start.Value least

    // The last plan is still to be compared and valued when the time is up.
    let searching =
        Control.keepBack (3.0 * (Control.now control - began) / float starts.Length) quiet

    let best =
        if
            Proof.meets least start.Value
            || searching.ShouldStop()
            || start.Value >= Calendar.End
        then
            start
        else
            explore searching problem start.Plan
            |> valued MeanMakespan.ReportStream problem
            |> Incumbent.better start

    { Plan = best.Plan
      LowerBound = (if planned.LowerBound = infinity then infinity else least)
      Interrupted = searching.ShouldStop() },
    best.Value

/// Minimises the mean makespan of a problem for `Makespan`, and gives the plan's mean too. Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Plan voption) : Outcome * float =
    let isLoneMachine = Features.cover (set [ Feature.Makespan ]) problem

    if
        isLoneMachine
        || Problem.totalLoad problem = 0.0
        || not (Array.exists Wear.losesTime problem.Machines)
    then
        let outcome = Auto.solve control problem initial
        outcome, MeanMakespan.value problem outcome.Plan
    else
        search control problem initial
