/// The exact stage for every feature and objective.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.ShopExact

/// It prunes by the bounds' relaxation. Before those gain a feature, the rules of dominance here must allow for it.
let supports: Features = ShopBound.supports

/// A set of jobs must fit the digits of a float. Only shops without wear are proved at this size.
[<Literal>]
let private MostCoupledJobs = 50

[<Literal>]
let private MostCoupledJobsWithWear = 18

[<Literal>]
let private MostMachines = 30

let private freeJobs (problem: Problem) : int =
    problem.Jobs.Length
    - (problem.Machines
       |> Array.sumBy (fun machine -> (Step.jobsOf machine.Fixed).Length))

let private mayPartition (problem: Problem) : bool =
    freeJobs problem <= SetPartitioning.MostJobs
    && (problem.Machines.Length <<< freeJobs problem)
       <= (4 <<< SetPartitioning.MostJobs)

/// False where a proof is out of reach, whatever the budget.
let isWorthTrying (problem: Problem) : bool =
    problem.Machines.Length <= MostMachines
    && if Features.areCoupled (Features.ofProblem problem) then
           problem.Jobs.Length <= MostCoupledJobs
           && (freeJobs problem <= MostCoupledJobsWithWear
               || not (Array.exists Wear.canFail problem.Machines))
       else
           mayPartition problem

let private proved (bracket: Bracket<Plan>) : Bracket<Plan> =
    Bracket.withBound bracket.Best.Value bracket

let private withPlan (problem: Problem) (plan: Plan option) (bracket: Bracket<Plan>) : Bracket<Plan> =
    plan
    |> Option.fold (fun held found -> Bracket.withPlan (Incumbent.ofPlan problem found) held) bracket

let private partition (budget: Budget) (problem: Problem) (bracket: Bracket<Plan>) : Bracket<Plan> =
    match SetPartitioning.solve budget (ShopRelaxation.create problem) (Dominance.cutoff bracket.Best.Value) with
    | true, found -> bracket |> withPlan problem (Option.map Plan.ofSequences found) |> proved
    | false, _ -> bracket

/// Solves the problem without its crews and tools, and with each job's head in place of the jobs that it follows.
/// That is a bound, and where no job has to wait after all, an optimal plan.
let private decouple
    (budget: Budget)
    (problem: Problem)
    (relaxation: ShopRelaxation)
    (bracket: Bracket<Plan>)
    : Bracket<Plan> =
    let relaxed =
        { problem with
            Jobs =
                problem.Jobs
                |> Array.mapi (fun index job -> { job with Release = relaxation.Heads[index]; After = [||] }) }

    match SetPartitioning.solve budget (ShopRelaxation.create relaxed) (Dominance.cutoff bracket.Best.Value) with
    | true, Some sequences ->
        let served = TurnOrder.firstComeFirstServed problem sequences |> Result.toOption
        let held = withPlan problem served bracket
        Bracket.withBound (min held.Best.Value (Timeline.value relaxed sequences)) held
    | true, None -> proved bracket
    | false, _ -> bracket

let private branchAndBound (budget: Budget) (problem: Problem) (bracket: Bracket<Plan>) : Bracket<Plan> =
    let relaxation = ShopRelaxation.create problem
    let early = Budget(budget.Control, 0.3 * budget.Left)

    let held =
        if mayPartition problem && freeJobs problem <= 14 then
            decouple early problem relaxation bracket
        else
            bracket

    budget.Spend early.Spent

    if Bracket.isClosed held then
        held
    else
        let search =
            ChronologicalSearch(relaxation, budget, Dominance.cutoff held.Best.Value)

        search.Explore()
        held |> withPlan problem search.Best |> (if budget.IsOver then id else proved)

/// Closes the bracket if `work` is enough. If not, the plan is no worse and the bound is still true.
let prove (work: float) (problem: Problem) (control: Control) (bracket: Bracket<Plan>) : Bracket<Plan> =
    Features.require "The shop's exact stage" supports problem

    if not (isWorthTrying problem) then
        bracket
    elif Features.areCoupled (Features.ofProblem problem) then
        branchAndBound (Budget(control, work)) problem bracket
    else
        partition (Budget(control, work)) problem bracket
