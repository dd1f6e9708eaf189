/// Lower bounds for every feature and objective, by relaxation.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.ShopBound

open System

/// Crews only delay work, and the bounds leave them out.
let supports: Features =
    Features.idealShop
    + Features.coupling
    + set
        [ for objective in [ Makespan; TotalCompletion; TotalTardiness; TotalCost ] do
              Feature.Minimises objective
          Feature.Speeds
          Feature.Durations
          Feature.Setups
          Feature.Changeovers
          Feature.Calendars
          Feature.CrewCalendars
          Feature.Unbroken
          Feature.MaxAge
          Feature.ImperfectPm
          Feature.Fixed
          Feature.Penalties ]

/// True if every step of every plan ends at a whole number.
let private hasWholeTimes (problem: Problem) : bool =
    let isWholeTable (table: Changeovers) =
        table.IsFree
        || seq { -1 .. table.Named - 1 }
           |> Seq.forall (fun from ->
               seq { 0 .. table.Named }
               |> Seq.forall (fun next -> Double.IsInteger(table.Time(from, next))))

    problem.Machines
    |> Array.forall (fun machine ->
        not (Wear.losesTime machine)
        && machine.Speed = 1.0
        && machine.Calendar.IsAlwaysOpen
        && machine.PmCalendar.IsAlwaysOpen
        && Double.IsInteger machine.Ready
        && Double.IsInteger machine.PmTime)
    && problem.Jobs
       |> Array.forall (fun job ->
           List.forall Double.IsInteger [ job.Duration; job.Release; job.Setup; job.Lag ]
           && job.Durations |> Array.forall (fun own -> Double.IsInteger own.Work))
    && problem.Machines
       |> Array.map _.Changeovers
       |> Array.distinct
       |> Array.forall isWholeTable

let private roundUp (isWhole: bool) (bound: float) : float =
    if isWhole then ceil (bound - 1e-9 * (1.0 + bound)) else bound

/// Rounds a bound on the objective up, where every plan's value is whole.
let private roundValue (problem: Problem) (bound: float) : float =
    let isWhole (job: Job) =
        Double.IsInteger job.Weight && (job.Due = infinity || Double.IsInteger job.Due)

    roundUp
        (problem.Objective <> TotalCost
         && hasWholeTimes problem
         && Array.forall isWhole problem.Jobs)
        bound

/// The makespan bound, with `work` for the machines' weights, and those weights.
let private makespan
    (control: Control)
    (work: float)
    (relaxation: ShopRelaxation)
    (rooms: MachineRoom[])
    : float * float[] =
    let known = max (Array.fold max 0.0 relaxation.Ends) (ResourceLoad.bound relaxation)

    let rounds =
        min (work / WeightedLoad.roundWork relaxation) (sqrt work * float (min 10 (rooms.Length - 1)) / 100.0)

    let bound, weights =
        WeightedLoad.bound (Budget(control, 3.0 * work)) (int rounds) relaxation rooms known

    roundUp (hasWholeTimes relaxation.Problem) bound, weights

[<Literal>]
let private QuickWork = 1e7

/// A true lower bound that takes about n log n time.
let quick (problem: Problem) : float =
    Features.require "The shop's bound" supports problem
    let relaxation = ShopRelaxation.create problem
    let rooms = MachineRooms.create relaxation
    let finish, weights = makespan (Control.unlimited 0) QuickWork relaxation rooms

    let backlog =
        match Backlog.deliveries relaxation with
        | [||] -> 0.0
        | deliveries ->
            List.distinct [ weights; WeightedLoad.bySpeed relaxation rooms ]
            |> List.map (Backlog.bound relaxation rooms deliveries finish)
            |> List.max

    let spending =
        if problem.Objective = TotalCost then
            LeastSpending.bound relaxation rooms
        else
            0.0

    relaxation.FixedSpending
    + spending
    + Backlog.unavoidable relaxation
    + backlog
    + Objective.ofMakespan relaxation.Problem finish
    |> roundValue problem

/// Raises a makespan bound by the sets of jobs that must run one at a time. Some plan ends at `reached`.
let private bySequencing (budget: Budget) (relaxation: ShopRelaxation) (reached: float) (known: float) : float =
    let holds = ResourceLoad.holds relaxation

    let sets =
        ResourceLoad.resources relaxation.Problem holds
        |> Array.filter (fst >> (=) 1)
        |> Array.map snd

    let clique =
        ConflictClique.find (Budget(budget.Control, 0.4 * budget.Left)) holds sets

    let alone =
        ResourceLoad.jackson 1 (Array.map (Array.get holds) clique)
        |> ResourceLoad.onClock relaxation

    EdgeFinding.bound budget relaxation holds (Array.append sets [| clique |]) (max known alone) reached

/// A dearer bound, which spends about `work` at most. It does nothing where that would be too little.
let tighten (work: float) (problem: Problem) (control: Control) (bracket: Bracket<Plan>) : Bracket<Plan> =
    Features.require "The shop's bound" supports problem
    let budget = Budget(control, work)
    let machinesOf = Problem.machinesOf problem

    let modes =
        Seq.init problem.Jobs.Length (fun job -> float (machinesOf job).Length)
        |> Seq.sum

    if budget.Left < (if problem.Objective = Makespan then 1e3 else 3e4) * modes then
        bracket
    else
        let relaxation = ShopRelaxation.create problem
        let rooms = MachineRooms.create relaxation

        let bound =
            if problem.Objective = Makespan then
                fst (makespan control (0.2 * budget.Left) relaxation rooms)
                |> bySequencing budget relaxation bracket.Best.Value
            else
                match fst (makespan control QuickWork relaxation rooms) with
                | finish when finish > 0.0 && CapacityPrices.setUpWork relaxation < work ->
                    CapacityPrices.bound budget relaxation rooms finish bracket.Best.Value
                | _ -> 0.0

        Bracket.withBound (roundValue problem bound) bracket
