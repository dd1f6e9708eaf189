namespace PmScheduling.Core

/// The part of a step for which it holds a resource.
type internal Phase =
    /// A task, or a job from the start of its set-up to its end.
    | Throughout = 0
    | SetUp = 1
    | Run = 2

/// A step's need for one place of a resource.
[<Struct>]
type internal Demand = { Resource: int; Phase: Phase }

/// Tools and crews as one kind of thing: a resource with a number of places. The tools come first.
[<RequireQualifiedAccess>]
module internal Resources =
    let ofCrew (problem: Problem) (crew: int) : int = problem.Tools.Length + crew

    /// No more places can be in use at once than there are assets.
    let places (problem: Problem) : int[] =
        Array.append problem.Tools (problem.Crews |> Array.map _.Size)
        |> Array.map (min (Problem.assetCount problem))

    let private crewDemand (problem: Problem) (phase: Phase) (crew: int) : Demand[] =
        if crew = Machine.NoCrew then
            [||]
        else
            [| { Resource = ofCrew problem crew; Phase = phase } |]

    let ofJob (job: Job) : Demand[] =
        job.Tools
        |> Array.map (fun tool -> { Resource = tool; Phase = Phase.Throughout })

    /// What every job on the machine needs.
    let ofMachine (problem: Problem) (machine: Machine) : Demand[] =
        Array.append (crewDemand problem Phase.SetUp machine.SetupCrew) (crewDemand problem Phase.Run machine.RunCrew)

    /// A task holds its crew, and the tool that it services.
    let ofTask (problem: Problem) (task: MaintenanceTask) : Demand[] =
        [| if task.Asset >= problem.Machines.Length then
               { Resource = task.Asset - problem.Machines.Length; Phase = Phase.Throughout }
           yield! crewDemand problem Phase.Throughout task.Crew |]

    /// For each resource, whether more steps could want it at once than it has places.
    let areScarce (problem: Problem) : bool[] =
        let spare = Array.append problem.Tools (problem.Crews |> Array.map _.Size)

        if spare.Length > 0 then
            for job in problem.Jobs do
                for tool in job.Tools do
                    spare[tool] <- spare[tool] - 1

            // An asset takes one step at a time.
            let ofAssets =
                [ for index, machine in Array.indexed problem.Machines do
                      for demand in ofMachine problem machine -> index, demand.Resource
                  for task in Problem.tasks problem do
                      for demand in ofTask problem task -> task.Asset, demand.Resource ]

            for _, resource in List.distinct ofAssets do
                spare[resource] <- spare[resource] - 1

        spare |> Array.map (fun left -> left < 0)
