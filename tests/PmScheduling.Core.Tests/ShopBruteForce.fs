/// Optima on the shop floor, by trying every order of jobs and PMs, every machine, and every copy of a tool or place
/// in a crew. It shares no search and no step function with the product. Quick up to about 5 jobs.
module internal PmScheduling.Core.Tests.ShopBruteForce

open PmScheduling.Core

type private Place =
    | Copy of tool: int * number: int
    | Fitter of crew: int * number: int

type private Station = { Clock: float; Age: float; Family: int; Taken: int; AfterPm: bool }

type private Node =
    {
        Stations: Station[]
        Ends: Map<int, float>
        Free: Map<Place, float>
        /// The objective, without the makespan's part.
        Sum: float
        Makespan: float
        /// The machine, job and places of the latest step.
        Last: int * int * Place list
    }

let private ofMakespan (problem: Problem) makespan =
    match problem.Objective with
    | Makespan -> makespan
    | TotalCost -> problem.TimeCost * makespan
    | _ -> 0.0

let private freeAt node places =
    places
    |> List.fold (fun time place -> max time (defaultArg (node.Free.TryFind place) 0.0)) 0.0

let private advance node index item places (station: Station) cost =
    { node with
        Stations =
            Array.updateAt index { station with Taken = station.Taken + 1; AfterPm = (item = Item.Pm) } node.Stations
        Free =
            places
            |> List.fold (fun free place -> Map.add place station.Clock free) node.Free
        Sum = node.Sum + cost
        Last = index, item, places }

let private maintain (problem: Problem) node index places =
    let machine, station = problem.Machines[index], node.Stations[index]

    let finish =
        machine.PmCalendar.Place(max station.Clock (freeAt node places), machine.PmTime, 0.0).Until

    let cost = if problem.Objective = TotalCost then machine.PmCost else 0.0
    advance node index Item.Pm places { station with Clock = finish; Age = station.Age * (1.0 - machine.PmEffect) } cost

let private workOf (problem: Problem) item index =
    match problem.Jobs[item].Durations |> Array.tryFind (fun own -> own.Machine = index) with
    | Some own -> own.Work
    | None -> problem.Jobs[item].Duration / problem.Machines[index].Speed

let private run (problem: Problem) node index item places =
    let machine, station, job =
        problem.Machines[index], node.Stations[index], problem.Jobs[item]

    let worn age = (age / machine.Scale) ** machine.Shape
    let work = workOf problem item index
    let failures = worn (station.Age + work) - worn station.Age
    let setup = job.Setup + machine.Changeovers.Time(station.Family, job.Family)

    let setUp =
        machine.Calendar.Place(max station.Clock (freeAt node places), setup, 0.0).Until

    let ready =
        job.After
        |> Array.fold (fun time before -> max time (node.Ends[before] + job.Lag)) (max setUp job.Release)

    let finish =
        machine.Calendar.Place(ready, work + machine.RepairTime * failures, (if job.Unbroken then work else 0.0)).Until

    let cost =
        match problem.Objective with
        | Makespan -> 0.0
        | TotalCompletion -> job.Weight * finish
        | TotalTardiness -> job.Weight * max 0.0 (finish - job.Due)
        | TotalCost ->
            machine.SetupCost * setup
            + machine.RunCost * work
            + machine.RepairCost * failures
            + job.LateCost * max 0.0 (finish - job.Due)

    { advance node index item places { station with Clock = finish; Age = station.Age + work; Family = job.Family } cost with
        Ends = Map.add item finish node.Ends
        Makespan = max node.Makespan finish }

/// The jobs, and the PM, that the rules let a machine take next.
let private choices (problem: Problem) node index =
    let machine, station = problem.Machines[index], node.Stations[index]

    let isReady item =
        item = Item.Pm
        || (not (node.Ends.ContainsKey item)
            && Array.forall node.Ends.ContainsKey problem.Jobs[item].After)

    let mayRun item =
        (problem.Jobs[item].Allowed.Length = 0
         || Array.contains index problem.Jobs[item].Allowed)
        && (station.AfterPm
            || station.Age = 0.0
            || station.Age + workOf problem item index <= machine.MaxAge + 1e-9)

    if station.Taken < machine.Fixed.Length then
        List.filter isReady [ machine.Fixed[station.Taken] ]
    else
        List.filter (fun item -> isReady item && mayRun item) [ 0 .. problem.Jobs.Length - 1 ]
        @ [ if not station.AfterPm then
                Item.Pm ]

let private placesFor (problem: Problem) index item =
    let crew = problem.Machines[index].Crew

    if item <> Item.Pm then
        problem.Jobs[item].Tools
        |> Array.fold
            (fun ways tool ->
                [ for way in ways do
                      for number in 1 .. problem.Tools[tool] -> Copy(tool, number) :: way ])
            [ [] ]
    elif crew = Machine.NoCrew then
        [ [] ]
    else
        [ for number in 1 .. problem.Crews[crew].Size -> [ Fitter(crew, number) ] ]

/// Two steps in a row that share nothing give the same times in either order, so only one order is tried.
let private isSwapped (problem: Problem) node index item places =
    let lastIndex, lastItem, lastPlaces = node.Last

    index < lastIndex
    && not (item <> Item.Pm && Array.contains lastItem problem.Jobs[item].After)
    && not (places |> List.exists (fun place -> List.contains place lastPlaces))

/// Calls `found` with every plan. No figure ever falls as a plan grows, so a beginning that
/// `isBeaten` is dropped.
let private search (problem: Problem) isBeaten found =
    let extend node =
        if isBeaten node then
            []
        elif
            node.Ends.Count = problem.Jobs.Length
            && Array.forall2
                (fun station (machine: Machine) -> station.Taken >= machine.Fixed.Length)
                node.Stations
                problem.Machines
        then
            found node
            []
        else
            [ for index in 0 .. problem.Machines.Length - 1 do
                  for item in choices problem node index do
                      for places in placesFor problem index item do
                          if not (isSwapped problem node index item places) then
                              if item = Item.Pm then
                                  maintain problem node index places
                              else
                                  run problem node index item places ]

    let root =
        { Stations =
            problem.Machines
            |> Array.map (fun machine ->
                { Clock = machine.Ready
                  Age = machine.Age
                  Family = machine.Family
                  Taken = 0
                  AfterPm = false })
          Ends = Map.empty
          Free = Map.empty
          Sum = 0.0
          Makespan = 0.0
          Last = 0, Item.Pm, [] }

    let mutable pending = [ root ]

    while not pending.IsEmpty do
        pending <- extend pending.Head @ pending.Tail

let optimum (problem: Problem) : float =
    let best = ref infinity

    let value node =
        node.Sum + ofMakespan problem node.Makespan

    search problem (fun node -> value node >= best.Value) (fun node -> best.Value <- value node)
    best.Value

/// The total costs, each with its makespan or total tardiness, that no plan beats on both.
let front (problem: Problem) (against: Objective) : (float * float) list =
    let points = ref []

    let pointOf node =
        let tardiness =
            node.Ends
            |> Map.fold
                (fun sum job finish -> sum + problem.Jobs[job].Weight * max 0.0 (finish - problem.Jobs[job].Due))
                0.0

        node.Sum + ofMakespan problem node.Makespan, (if against = Makespan then node.Makespan else tardiness)

    let covers (cost, value) (otherCost, otherValue) =
        cost <= otherCost + 1e-9 && value <= otherValue + 1e-9

    let isBeaten node =
        points.Value |> List.exists (fun held -> covers held (pointOf node))

    search problem isBeaten (fun node ->
        points.Value <- pointOf node :: List.filter (covers (pointOf node) >> not) points.Value)

    points.Value
