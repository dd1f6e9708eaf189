/// The rules of the shop floor, written a second time and as plainly as can be. It shares nothing with the product's
/// step function or shop state but the calendars.
module internal PmScheduling.Core.Tests.ShopReference

open PmScheduling.Core

type Place =
    | Copy of tool: int * number: int
    | Worker of crew: int * number: int

type Station = { Clock: float; Family: int; Taken: int }

/// The beginning of a plan. Meters go by the numbers of `Problem.tasks`.
type Node =
    {
        Stations: Station[]
        Ages: float[]
        Fresh: Set<int>
        Ends: Map<int, float>
        Free: Map<Place, float>
        Spent: float
        HasRoom: bool
        /// The latest first.
        Steps: (int * int * Place list) list
    }

let root (problem: Problem) =
    { Stations =
        Array.init (Problem.assetCount problem) (fun asset ->
            let machine = defaultArg (Array.tryItem asset problem.Machines) Machine.neverFailing
            { Clock = machine.Ready; Family = machine.Family; Taken = 0 })
      Ages = Problem.tasks problem |> Array.map _.Meter.Age
      Fresh = Set.empty
      Ends = Map.empty
      Free = Map.empty
      Spent = 0.0
      HasRoom = true
      Steps = [] }

let private numberOf (problem: Problem) asset item =
    if item = Item.Pm then asset else problem.Machines.Length - 2 - item

let private taskAt (problem: Problem) number =
    if number < problem.Machines.Length then
        Machine.pm number problem.Machines[number]
    else
        problem.Tasks[number - problem.Machines.Length]

let private workOf (problem: Problem) item index =
    match problem.Jobs[item].Durations |> Array.tryFind (fun own -> own.Machine = index) with
    | Some own -> own.Work
    | None -> problem.Jobs[item].Duration / problem.Machines[index].Speed

let private metersOf (problem: Problem) index item =
    index
    :: [ for rank, task in Array.indexed problem.Tasks do
             if
                 task.Asset = index
                 || Array.contains (task.Asset - problem.Machines.Length) problem.Jobs[item].Tools
             then
                 problem.Machines.Length + rank ]

let private freeAt node places =
    places
    |> List.fold (fun time place -> max time (defaultArg (node.Free.TryFind place) 0.0)) 0.0

let private hold until places node =
    { node with
        Free = places |> List.fold (fun free place -> Map.add place until free) node.Free }

let private advance asset item places (calendar: Calendar) (station: Station) node =
    { node with
        Stations = Array.updateAt asset { station with Taken = station.Taken + 1 } node.Stations
        HasRoom = node.HasRoom && (station.Clock < Calendar.End || calendar.IsAlwaysOpen)
        Steps = (asset, item, places) :: node.Steps }

let private maintain (problem: Problem) node asset item places =
    let task, station =
        taskAt problem (numberOf problem asset item), node.Stations[asset]

    let finish =
        task.Calendar.Place(max station.Clock (freeAt node places), task.Duration, 0.0).Until

    let reset =
        Array.append [| item |] task.Covers |> Array.map (numberOf problem asset) |> set

    { node with
        Ages =
            node.Ages
            |> Array.mapi (fun meter age ->
                if reset.Contains meter then
                    age * (1.0 - (taskAt problem meter).Effect)
                else
                    age)
        Fresh = node.Fresh + reset
        Spent = node.Spent + task.Cost }
    |> hold finish places
    |> advance asset item places task.Calendar { station with Clock = finish }

let private run (problem: Problem) node index item places =
    let machine, station, job =
        problem.Machines[index], node.Stations[index], problem.Jobs[item]

    let work, meters = workOf problem item index, metersOf problem index item
    let setup = job.Setup + machine.Changeovers.Time(station.Family, job.Family)

    let repairs price =
        meters
        |> List.sumBy (fun number ->
            let meter, age = (taskAt problem number).Meter, node.Ages[number]

            price meter
            * (((age + work) / meter.Scale) ** meter.Shape - (age / meter.Scale) ** meter.Shape))

    let tools, crews = List.splitAt job.Tools.Length places

    let setters, operators =
        List.splitAt (if machine.SetupCrew = Machine.NoCrew then 0 else 1) crews

    let setting = if setup > 0.0 then setters else []

    let setUp =
        machine.Calendar.Place(max station.Clock (freeAt node (tools @ setting)), setup, 0.0).Until

    let ready =
        List.max (
            [ setUp; job.Release; freeAt node operators ]
            @ [ for before in job.After -> node.Ends[before] + job.Lag ]
        )

    let finish =
        machine.Calendar.Place(ready, work + repairs _.RepairTime, (if job.Unbroken then work else 0.0)).Until

    { node with
        Ages =
            node.Ages
            |> Array.mapi (fun meter age -> if List.contains meter meters then age + work else age)
        Fresh = node.Fresh - set meters
        Ends = Map.add item finish node.Ends
        Spent =
            node.Spent
            + machine.SetupCost * setup
            + machine.RunCost * work
            + repairs _.RepairCost }
    |> hold setUp setting
    |> hold finish (tools @ operators)
    |> advance index item places machine.Calendar { station with Clock = finish; Family = job.Family }

let take (problem: Problem) node asset item places =
    if Item.isJob item then
        run problem node asset item places
    else
        maintain problem node asset item places

/// The jobs and tasks that the rules let an asset take next.
let choices (problem: Problem) node asset =
    let first =
        if asset < problem.Machines.Length then problem.Machines[asset].Fixed else [||]

    let isReady item =
        not (Item.isJob item)
        || (not (node.Ends.ContainsKey item)
            && Array.forall node.Ends.ContainsKey problem.Jobs[item].After)

    let mayRun item =
        (problem.Jobs[item].Allowed.Length = 0
         || Array.contains asset problem.Jobs[item].Allowed)
        && metersOf problem asset item
           |> List.forall (fun meter ->
               node.Fresh.Contains meter
               || node.Ages[meter] = 0.0
               || node.Ages[meter] + workOf problem item asset
                  <= (taskAt problem meter).Meter.MaxAge + 1e-9)

    if node.Stations[asset].Taken < first.Length then
        List.filter isReady [ first[node.Stations[asset].Taken] ]
    else
        [ if asset < problem.Machines.Length then
              yield! List.filter (fun item -> isReady item && mayRun item) [ 0 .. problem.Jobs.Length - 1 ]
              Item.Pm
          for rank, task in Array.indexed problem.Tasks do
              if task.Asset = asset then
                  -2 - rank ]
        |> List.filter (fun item -> Item.isJob item || not (node.Fresh.Contains(numberOf problem asset item)))

/// For each thing that the step holds, the places that would do: a job's tools, then its setter and its operator.
let needs (problem: Problem) asset item =
    let copies tool =
        [ for number in 1 .. problem.Tools[tool] -> Copy(tool, number) ]

    let workers crews =
        [ for crew in crews do
              if crew <> Machine.NoCrew then
                  [ for number in 1 .. problem.Crews[crew].Size -> Worker(crew, number) ] ]

    if Item.isJob item then
        [ for tool in problem.Jobs[item].Tools -> copies tool ]
        @ workers [ problem.Machines[asset].SetupCrew; problem.Machines[asset].RunCrew ]
    else
        [ if asset >= problem.Machines.Length then
              copies (asset - problem.Machines.Length) ]
        @ workers [ (taskAt problem (numberOf problem asset item)).Crew ]

let makespan node =
    node.Ends |> Map.fold (fun latest _ finish -> max latest finish) 0.0

let value (problem: Problem) (objective: Objective) node =
    let over price =
        node.Ends
        |> Map.fold (fun sum job finish -> sum + price problem.Jobs[job] finish) 0.0

    match objective with
    | Makespan -> makespan node
    | TotalCompletion -> over (fun job finish -> job.Weight * finish)
    | TotalTardiness -> over (fun job finish -> job.Weight * max 0.0 (finish - job.Due))
    | TotalCost ->
        node.Spent
        + problem.TimeCost * makespan node
        + over (fun job finish -> job.LateCost * max 0.0 (finish - job.Due))

let isComplete (problem: Problem) node =
    node.Ends.Count = problem.Jobs.Length
    && problem.Machines
       |> Array.indexed
       |> Array.forall (fun (index, machine) -> node.Stations[index].Taken >= machine.Fixed.Length)

/// Where a crew has a worker for each asset that calls on it, the asset keeps to its own and never waits.
let private pick (problem: Problem) node asset (places: Place list) =
    let callers crew =
        [ for index, machine in Array.indexed problem.Machines do
              if List.contains crew [ machine.Crew; machine.SetupCrew; machine.RunCrew ] then
                  index
          for task in problem.Tasks do
              if task.Crew = crew then
                  task.Asset ]
        |> List.distinct

    match places with
    | Worker(crew, _) :: _ when (callers crew).Length <= places.Length ->
        places[List.findIndex ((=) asset) (callers crew)]
    | _ -> places |> List.minBy (fun place -> freeAt node [ place ])

/// Where a plan ends if each step takes its own places, or those that fall free first. Nothing if it breaks a rule.
let follow (problem: Problem) (plan: Plan) =
    let next node (turn: Turn, item) =
        if List.contains item (choices problem node turn.Asset) then
            Some(
                take
                    problem
                    node
                    turn.Asset
                    item
                    (needs problem turn.Asset item |> List.map (pick problem node turn.Asset))
            )
        else
            None

    Plan.toTurns plan
    |> Array.fold (fun node step -> node |> Option.bind (fun held -> next held step)) (Some(root problem))
    |> Option.filter (isComplete problem)
