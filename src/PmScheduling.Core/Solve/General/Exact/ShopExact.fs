/// The general exact stage: the least value among the plans without a violation. It does not look at a goal's ties.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.ShopExact

open PmScheduling.Core

/// Not `PhaseCrews`: a branch is a job with its set-up, and with setters the best order of the set-ups can differ
/// from that of the runs.
let supports: Features =
    Features.objectives
    + Features.lines
    + Features.coupling
    + set [ Feature.LimitedRoom; Feature.FurtherTasks ]

/// What the dynamic program over subsets supports.
let private bySubsets: Features =
    Features.objectives + Features.lines.Add Feature.LimitedRoom

/// The most jobs for branch and bound: a set of them must fit the digits of a float. Only coupled shops without wear
/// are proved at that size.
[<Literal>]
let private MostJobs = 50

[<Literal>]
let private MostJobsWithWear = 18

[<Literal>]
let private MostJobsOnLines = 8

/// The most pairs of a job and a machine.
[<Literal>]
let private MostPairs = 1500

/// Up to this many jobs, a coupled problem is first solved without its coupling, with this share of the work.
[<Literal>]
let private MostDecoupledJobs = 14

[<Literal>]
let private DecouplingShare = 0.3

let private freeJobs (problem: Problem) : int =
    problem.Jobs.Length
    - (problem.Machines
       |> Array.sumBy (fun machine -> (Item.jobsOf machine.Fixed).Length))

/// True if the subsets' tables fit, and prices can state the goal.
let private mayPartition (scorer: Scorer) : bool =
    let problem = scorer.Shop.Problem

    freeJobs problem <= SetPartitioning.MostJobs
    && (int64 problem.Machines.Length <<< freeJobs problem)
       <= (4L <<< SetPartitioning.MostJobs)
    && Terms.isCost scorer.Goal.Value
    && Terms.isCost scorer.Goal.Limited

let private suitsSubsets (scorer: Scorer) : bool =
    mayPartition scorer && Features.cover bySubsets scorer.Shop.Problem

/// False where there can be no proof, or one is out of reach whatever the budget.
let isWorthTrying (scorer: Scorer) : bool =
    let problem = scorer.Shop.Problem

    let mostFree () =
        if not (Features.isCoupled problem) then
            MostJobsOnLines
        elif scorer.Shop.Tasks |> Array.exists (fun task -> Meter.canFail task.Meter) then
            MostJobsWithWear
        else
            MostJobs

    int64 (freeJobs problem) * int64 problem.Machines.Length <= int64 MostPairs
    && scorer.Risk.IsNone
    && Features.cover supports problem
    && (suitsSubsets scorer
        || (problem.Jobs.Length <= MostJobs && freeJobs problem <= mostFree ()))

/// After a search that was complete.
let private proved (standing: Standing) : Standing =
    let best = standing.Leader.Score
    Standing.withBound (if best.Violation > 0.0 then infinity else best.Value) standing

let private withPlan (scorer: Scorer) (plan: Plan option) (standing: Standing) : Standing =
    Option.foldBack (Scorer.rate scorer >> Standing.withPlan) plan standing

let private subsets (budget: Budget) (goal: Goal) (problem: Problem) (standing: Standing) : bool * Sequences option =
    SetPartitioning.solve
        budget
        { Relaxation = ShopRelaxation.create goal.Value problem
          Cutoff = Dominance.cutoff standing.Leader.Score
          Limited = Terms.asCost goal.Limited problem
          Limit = goal.Limit }

let private partition (budget: Budget) (scorer: Scorer) (standing: Standing) : Standing =
    match subsets budget scorer.Goal scorer.Shop.Problem standing with
    | true, found -> standing |> withPlan scorer (Option.map Plan.ofSequences found) |> proved
    | false, _ -> standing

/// Solves the problem without its crews and tools, and with each job's head in place of the jobs that it follows.
/// That is a bound, and where no job has to wait after all, an optimal plan.
let private decouple (budget: Budget) (scorer: Scorer) (standing: Standing) : Standing =
    let problem, goal = scorer.Shop.Problem, scorer.Goal
    let heads = (ShopRelaxation.create goal.Value problem).Heads

    let relaxed =
        { problem with
            Jobs =
                problem.Jobs
                |> Array.mapi (fun index job -> { job with Release = heads[index]; After = [||] }) }

    match subsets budget goal relaxed standing with
    | true, Some sequences ->
        let least = Timeline.value (Terms.asCost goal.Value relaxed) sequences

        let held =
            withPlan scorer (TurnOrder.firstComeFirstServed problem sequences |> Result.toOption) standing

        Standing.withBound (min (proved held).LowerBound least) held
    | true, None -> proved standing
    | false, _ -> standing

let private branchAndBound (budget: Budget) (scorer: Scorer) (standing: Standing) : Standing =
    let problem = scorer.Shop.Problem
    let early = Budget(budget.Control, DecouplingShare * budget.Left)

    let held =
        if
            mayPartition scorer
            && freeJobs problem <= MostDecoupledJobs
            && Features.cover (bySubsets + Features.coupling) problem
        then
            decouple early scorer standing
        else
            standing

    budget.Spend early.Spent

    if Standing.isProved held then
        held
    else
        let found =
            ChronologicalSearch(scorer.Shop, scorer.Goal, budget, Dominance.cutoff held.Leader.Score).Run()

        held |> withPlan scorer found |> (if budget.IsOver then id else proved)

/// Proves the standing if `work` is enough. If not, the plan is no worse and the bound is still true.
let prove (work: float) (scorer: Scorer) (control: Control) (standing: Standing) : Standing =
    if Standing.isProved standing || not (isWorthTrying scorer) then standing
    elif suitsSubsets scorer then partition (Budget(control, work)) scorer standing
    else branchAndBound (Budget(control, work)) scorer standing
