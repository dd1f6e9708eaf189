/// Lower bounds on a weighted sum of terms, by relaxation. A problem with a feature that they lack gets 0.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.ShopBound

open System
open PmScheduling.Core

/// Crews only delay work, and the bounds leave them out. They know one meter for each machine.
let supports: Features =
    Features.objectives
    + Features.lines
    + Features.coupling
    + set [ Feature.LimitedRoom; Feature.PhaseCrews ]

let private roundUp (isWhole: bool) (bound: float) : float =
    if isWhole then ceil (bound - 1e-9 * (1.0 + bound)) else bound

/// Rounds a bound up, where it is on the problem's own objective and the optimum is whole.
let private roundValue (weights: Terms) (problem: Problem) (bound: float) : float =
    roundUp (weights = Terms.ofProblem problem && WholeTimes.ofValue problem) bound

/// The makespan bound, with `work` for the machines' weights, and those weights.
let private makespan
    (control: Control)
    (work: float)
    (relaxation: ShopRelaxation)
    (rooms: MachineRoom[])
    : float * float[] =
    let known = max (Array.fold max 0.0 relaxation.Ends) (ResourceLoad.bound relaxation)

    let rounds =
        min (work / WeightedLoad.roundWork relaxation) (BoundTuning.weightRounds work rooms.Length)

    let bound, weights =
        WeightedLoad.bound (Budget(control, 3.0 * work)) (int rounds) relaxation rooms known

    roundUp (WholeTimes.ofSteps relaxation.Problem) bound, weights

let private relaxed (terms: Terms) (problem: Problem) : float =
    let relaxation = ShopRelaxation.create terms problem
    let rooms = MachineRooms.create relaxation

    let finish, weights =
        makespan (Control.unlimited 0) BoundTuning.quickWork relaxation rooms

    let backlog =
        match Backlog.deliveries relaxation with
        | [||] -> 0.0
        | deliveries ->
            List.distinct [ weights; WeightedLoad.bySpeed relaxation rooms ]
            |> List.map (Backlog.bound relaxation rooms deliveries finish)
            |> List.max

    let spending =
        if terms.Spending + terms.SetupTime > 0.0 then
            LeastSpending.bound relaxation rooms
        else
            0.0

    relaxation.FixedSpending
    + spending
    + Backlog.unavoidable relaxation
    + backlog
    + Objective.ofMakespan relaxation.Problem finish
    |> roundValue terms problem

/// A true lower bound that takes about n log n time.
let quick (terms: Terms) (problem: Problem) : float =
    if Features.cover supports problem then relaxed terms problem else 0.0

/// Raises a makespan bound by the sets of jobs that must run one at a time. Some plan ends at `reached`.
let private bySequencing (budget: Budget) (relaxation: ShopRelaxation) (reached: float) (known: float) : float =
    let holds = ResourceLoad.holds relaxation

    let sets =
        ResourceLoad.resources relaxation.Problem holds
        |> Array.filter (fst >> (=) 1)
        |> Array.map snd

    let clique =
        ConflictClique.find (Budget(budget.Control, BoundTuning.cliquePart * budget.Left)) holds sets

    let alone =
        ResourceLoad.jackson 1 (Array.map (Array.get holds) clique)
        |> ResourceLoad.onClock relaxation

    EdgeFinding.bound budget relaxation holds (Array.append sets [| clique |]) (max known alone) reached

/// A dearer bound, which spends about `work` at most. It does nothing where that would be too little.
let tighten (work: float) (scorer: Scorer) (control: Control) (standing: Standing) : Standing =
    let problem, terms, reached =
        scorer.Shop.Problem, scorer.Goal.Value, standing.Leader.Score

    let isMakespan = terms = { Terms.none with Terms.Makespan = 1.0 }
    let budget = Budget(control, work)
    let machinesOf = Problem.machinesOf problem

    let cases =
        Seq.init problem.Jobs.Length (fun job -> float (machinesOf job).Length)
        |> Seq.sum

    let leastWork =
        if isMakespan then BoundTuning.leastMakespanWork else BoundTuning.leastSumWork

    if
        budget.Left < leastWork * cases
        || reached.Violation > 0.0
        || not (Terms.isCost terms && Features.cover supports problem)
    then
        standing
    else
        let relaxation = ShopRelaxation.create terms problem
        let rooms = MachineRooms.create relaxation

        let bound =
            if isMakespan then
                fst (makespan control (BoundTuning.weightsPart * budget.Left) relaxation rooms)
                |> bySequencing budget relaxation reached.Value
            else
                match fst (makespan control BoundTuning.quickWork relaxation rooms) with
                | finish when finish > 0.0 && CapacityPrices.setUpWork relaxation < work ->
                    CapacityPrices.bound budget relaxation rooms finish reached.Value
                | _ -> 0.0

        Standing.withBound (roundValue terms problem bound) standing
