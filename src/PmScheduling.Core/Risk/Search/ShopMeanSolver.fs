/// The mean makespan of any problem, by simulation optimisation: plans for the makespan with and without a safety
/// margin on the repair times, and then local search from the one with the least simulated mean.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.ShopMeanSolver

open PmScheduling.Core

let supports: Features = TrialSimulation.supports

/// The safety margin, in standard deviations of each machine's repair time.
[<Literal>]
let private Margin = 1.0

/// The share of the time left, or of its usual work, that each plan for the makespan gets.
[<Literal>]
let private MakespanShare = 0.25

/// The work of each chain of the local search without a time limit.
[<Literal>]
let private UsualWork = 1.2e9

[<Literal>]
let private Chains = 2

/// The problem in which each machine's repairs under `plan` take `Margin` standard deviations longer than their mean.
let private withMargin (problem: Problem) (plan: Plan) : Problem =
    let inflate (machine: Machine) (steps: TimedStep[]) =
        // One failure at least, or a machine that the plan spares would get a margin without limit.
        let failures = max 1.0 (steps |> Array.sumBy _.Failures)

        let extra =
            Margin * RepairLaw.spread (RepairLaw.ofMachine machine) failures / failures

        { machine with RepairTime = machine.RepairTime + extra }

    { problem with
        Machines = Array.map2 inflate problem.Machines (Timeline.ofPlan problem plan) }

let private valued (stream: int) (problem: Problem) (plan: Plan) : Incumbent<Plan> =
    { Plan = plan; Value = MeanMakespan.valueOn stream problem plan }

/// The best plan found on streams of its own, where it owes something to luck.
let private explore
    (solveMakespan: float -> Control -> Problem -> Plan voption -> Outcome)
    (control: Control)
    (problem: Problem)
    (bound: float)
    (start: Plan)
    : Plan =
    let compared = valued MeanMakespan.ComparingStream problem

    let replan (own: Control) (held: Incumbent<Plan>) =
        let outcome =
            solveMakespan MakespanShare own (withMargin problem held.Plan) (ValueSome held.Plan)

        compared (TurnOrder.settle problem outcome.Plan)

    let race (own: Control) (held: Incumbent<Plan>) =
        let work =
            min (2e5 * float problem.Jobs.Length ** 3.0 + 2e7) (Work.unlessTimed own UsualWork)

        Restarts.best own (Rng(own.Seed, 1)) (Restarts.chains own Chains) held (fun _ rng ->
            compared (Racing.improve own rng problem work held.Plan))

    let stage (share: float) (find: Control -> Incumbent<Plan> -> Incumbent<Plan>) =
        Stages.stage share (fun own bracket -> Bracket.withPlan (find own bracket.Best) bracket)

    let stages = [ stage MakespanShare replan; stage 1.0 race ]
    (Stages.run control stages { Best = compared start; Bound = bound }).Best.Plan

/// Gives the outcome with its `MeanMakespan.value`, which is never above that of `initial`. `bound` holds for the
/// mean, and `solveMakespan` takes a multiple of its usual work.
let solve
    (solveMakespan: float -> Control -> Problem -> Plan voption -> Outcome)
    (bound: float)
    (control: Control)
    (problem: Problem)
    (initial: Plan voption)
    : Outcome * float =
    Features.require "The search for the mean" supports problem

    // Neither a makespan nor a value on another stream may be reported as a value of this objective.
    let quiet = Control.quiet control

    let nominal =
        solveMakespan MakespanShare (Control.stage MakespanShare quiet) problem initial

    let bound =
        if MeanRelaxations.isConvex problem then max bound nominal.LowerBound else bound

    let began = Control.now control
    let starts = ValueOption.toList initial @ [ nominal.Plan ] |> List.distinct

    let start =
        starts
        |> List.map (valued MeanMakespan.ReportStream problem)
        |> List.reduce Incumbent.better

    control.Report start.Value bound

    // The last plan is still to be compared and valued when the time is up.
    let searching =
        Control.keepBack (1.25 * (Control.now control - began) / float starts.Length) quiet

    let best =
        if Proof.meets bound start.Value || searching.ShouldStop() then
            start
        else
            explore solveMakespan searching problem bound start.Plan
            |> valued MeanMakespan.ReportStream problem
            |> Incumbent.better start

    { Plan = best.Plan; LowerBound = bound; Interrupted = searching.ShouldStop() }, best.Value
