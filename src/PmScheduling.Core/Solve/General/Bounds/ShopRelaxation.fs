namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// What every bound starts from: each job at its best, as if no other job wanted its machines or tools.
[<NoEquality; NoComparison>]
type internal ShopRelaxation =
    {
        /// The problem, with the terms to bound as its `TotalCost`.
        Problem: Problem
        /// The problem's machines, and last an ideal one that has the best of each. In a very large problem it stands
        /// in for the machines of a job that has many.
        Machines: Machine[]
        /// Each machine's state after its fixed steps, with a clock that is no later than the real one.
        Starts: MachineState[]
        Cases: BestCase[][]
        /// The jobs that are not fixed.
        Free: int[]
        /// All jobs, each after those that it follows.
        Order: int[]
        /// The soonest that each job's release, inputs and fixed place let it start.
        Heads: float[]
        /// The soonest that each job can end.
        Ends: float[]
        /// What the fixed steps spend.
        FixedSpending: float
    }

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal ShopRelaxation =
    [<Literal>]
    let private MostCases = 600_000

    /// The least of a figure over a job's best cases.
    let inline least (cases: BestCase[]) ([<InlineIfLambda>] figure: BestCase -> float) : float =
        let mutable lowest = infinity

        for case in cases do
            lowest <- Math.Min(lowest, figure case)

        lowest

    /// Extends a price for each unit of work on each machine to the ideal machine, which works faster.
    let withIdealPrice (machines: Machine[]) (prices: float[]) : float[] =
        let fastest =
            machines |> Array.fold (fun most machine -> max most machine.Speed) 0.0

        let ideal =
            prices
            |> Array.mapi (fun index price -> price * fastest / machines[index].Speed)
            |> Array.min

        Array.append prices [| ideal |]

    let private idealMachine (problem: Problem) (starts: MachineState[]) : Machine =
        { Machine.neverFailing with
            Speed = problem.Machines |> Array.map _.Speed |> Array.max
            Ready = starts |> Array.map _.Clock |> Array.min
            Calendar = OpenHours.ofShop (OpenHours.stretchCount problem) problem.Machines
            SetupCost = problem.Machines |> Array.map _.SetupCost |> Array.min
            RunCost =
                problem.Machines
                |> Array.map _.RunCost
                |> withIdealPrice problem.Machines
                |> Array.last }

    /// When the job ends if it starts as soon as it can from `ready` on.
    let endFrom (relaxation: ShopRelaxation) (job: int) (case: BestCase) (ready: float) : float =
        let unbroken = if relaxation.Problem.Jobs[job].Unbroken then case.Work else 0.0
        relaxation.Machines[case.Machine].Calendar.Place(ready, case.Length, unbroken).Until

    /// The soonest that a job that is not fixed can end in this case.
    let soonestEnd (relaxation: ShopRelaxation) (job: int) (case: BestCase) : float =
        let calendar = relaxation.Machines[case.Machine].Calendar

        let setUp =
            calendar.Place(relaxation.Starts[case.Machine].Clock, case.Setup, 0.0).Until

        endFrom relaxation job case (Math.Max(setUp, relaxation.Heads[job]))

    /// For a weighted sum of terms. Those that no price can state count as 0.
    let create (weights: Terms) (original: Problem) : ShopRelaxation =
        let problem = Terms.asCost weights original
        let jobs = problem.Jobs

        let opening =
            problem.Machines
            |> Array.mapi (fun index machine -> Timeline.steps problem index machine.Fixed)

        let starts =
            Array.map2
                (fun machine -> Array.fold (fun _ step -> step.After) (Step.start machine))
                problem.Machines
                opening

        let homes = Plan.homes jobs.Length (problem.Machines |> Array.map _.Fixed)
        let free = Array.init jobs.Length id |> Array.filter (fun job -> homes[job] < 0)
        let ideal = idealMachine problem starts
        let maker = BestCaseMaker(problem, starts, free)
        let machinesOf = Problem.machinesOf problem
        let cases = Array.create jobs.Length [||]
        let heads = jobs |> Array.map _.Release

        for job in free do
            cases[job] <-
                if (machinesOf job).Length > max 2 (MostCases / jobs.Length) then
                    [| maker.OnIdeal(job, ideal) |]
                else
                    machinesOf job |> Array.map (fun machine -> maker.On(job, machine))

        for machine, steps in Array.indexed opening do
            for step in steps |> Array.filter (fun step -> step.Item <> Item.Pm) do
                cases[step.Item] <- [| maker.OfFixed(machine, step) |]
                heads[step.Item] <- step.Start

        let relaxation =
            { Problem = problem
              Machines = Array.append problem.Machines [| ideal |]
              Starts = Array.append starts [| Step.start ideal |]
              Cases = cases
              Free = free
              Order = Precedence.order jobs
              Heads = heads
              Ends = Array.zeroCreate jobs.Length
              FixedSpending =
                Array.map2
                    (fun machine -> Array.sumBy (fun step -> Objective.spending machine step))
                    problem.Machines
                    opening
                |> Array.sum }

        // The critical path method's forward pass, through the calendars.
        for job in relaxation.Order do
            for before in jobs[job].After do
                heads[job] <- Math.Max(heads[job], relaxation.Ends[before] + jobs[job].Lag)

            relaxation.Ends[job] <-
                if homes[job] >= 0 then
                    endFrom relaxation job (cases[job][0]) heads[job]
                else
                    least cases[job] (fun case -> soonestEnd relaxation job case)

        relaxation

    /// Open whenever any machine is.
    let hours (relaxation: ShopRelaxation) : Calendar =
        (Array.last relaxation.Machines).Calendar

    let shortest (relaxation: ShopRelaxation) (job: int) : float = least relaxation.Cases[job] _.Length

    /// The backward pass: the longest chain of jobs after each job's end. Lags count on the clock, and not in open time.
    let tails (countsLags: bool) (relaxation: ShopRelaxation) : float[] =
        let jobs = relaxation.Problem.Jobs
        let after = Array.zeroCreate<float> jobs.Length

        for job in Array.rev relaxation.Order do
            for before in jobs[job].After do
                let lag = if countsLags then jobs[job].Lag else 0.0
                after[before] <- Math.Max(after[before], lag + shortest relaxation job + after[job])

        after

    let lateCost (relaxation: ShopRelaxation) (job: int) (finish: float) : float =
        let own = &relaxation.Problem.Jobs[job]
        own.LateCost * Math.Max(0.0, finish - own.Due)

    /// The least that the job spends in this case.
    let spending (relaxation: ShopRelaxation) (case: BestCase) : float =
        case.Outlay + relaxation.Machines[case.Machine].RepairCost * case.Failures

    /// The makespan that costs `money`: the inverse of `Objective.ofMakespan`. Infinite where time is free.
    let makespanFor (relaxation: ShopRelaxation) (money: float) : float =
        if relaxation.Problem.TimeCost > 0.0 then
            money / relaxation.Problem.TimeCost
        else
            infinity
