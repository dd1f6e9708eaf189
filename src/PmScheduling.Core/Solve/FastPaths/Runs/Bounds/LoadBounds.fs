/// Makespan bounds from the least time that a job, or a set of jobs, must take.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.LoadBounds

open PmScheduling.Core

/// How many (job or set, machine) pairs each bound may price.
[<Literal>]
let private Trials = 6000

/// Below shape 1 an older machine fails less, so its best age is the greatest that it can reach with all of `load`.
let private atBest (load: float) (machine: Machine) : Machine =
    if machine.Shape >= 1.0 then
        machine
    else
        { machine with Age = machine.Age + load / machine.Speed }

/// When a job ends if it has the machine to itself, after a PM or not.
let endAlone (problem: Problem) (job: int) (machine: int) : float =
    let start = Step.start problem.Machines[machine]
    let maintained = (Step.pm problem.Machines[machine] 0.0 start).After
    min (Step.job problem machine job 0.0 0.0 start).End (Step.job problem machine job 0.0 0.0 maintained).End

let private earliestEnd (problem: Problem) (load: float) (job: int) (index: int) : float =
    let machine = problem.Machines[index]

    if machine.Shape < 1.0 then
        (Step.job problem index job 0.0 0.0 (Step.start (atBest load machine))).End
    else
        endAlone problem job index

/// Each job needs its release, its duration and its least wear on a machine that may run it.
let singleJob (problem: Problem) : float =
    let jobs = problem.Jobs
    let load = Problem.totalLoad problem
    let machinesOf = Problem.machinesOf problem
    let mutable bound = 0.0
    let mutable trials = 0

    for index in
        jobs
        |> Array.map (fun job -> -(job.Release + job.Duration))
        |> RadixSort.ascending do
        if trials < Trials + problem.Machines.Length then
            let choices = machinesOf index
            let mutable least = infinity
            let mutable choice = 0

            while choice < choices.Length && least > bound do
                least <- min least (earliestEnd problem load index choices[choice])
                choice <- choice + 1

            trials <- trials + choice
            bound <- max bound least

    bound

/// Raises `bound` to the preemptive horizon of `load` on `machines`, which is solved for only if it is higher.
let private lift (bound: float) (machines: Machine[]) (load: float) : float =
    if
        Array.sumBy (fun machine -> (OwnTime.capacity machine bound).Load) machines
        >= load
    then
        bound
    else
        max bound (OwnTime.horizon machines load)

/// The jobs that are confined to a set of machines must fit on that set. Sets are those that jobs name, and their union.
let confined (problem: Problem) (known: float) : float =
    let total = Problem.totalLoad problem

    let groups =
        problem.Jobs
        |> Array.filter (fun job -> job.Allowed.Length > 0)
        |> Array.groupBy (fun job -> job.Allowed)
        |> Array.map (fun (set, jobs) -> set, jobs |> Array.sumBy (fun job -> job.Duration))

    let setSizes = 1 + Array.sumBy (fst >> Array.length) groups
    let union = groups |> Array.collect fst |> Array.distinct
    let inside = Array.create problem.Machines.Length false

    groups
    |> Array.sortByDescending (fun (set, load) -> load / float set.Length)
    |> Array.truncate (1 + min 50 (100 * Trials / setSizes))
    |> Array.map fst
    |> Array.append [| union |]
    |> Array.fold
        (fun bound set ->
            System.Array.Clear inside
            set |> Array.iter (fun machine -> inside[machine] <- true)

            let load =
                groups
                |> Array.sumBy (fun (other, load) -> if Array.forall (Array.get inside) other then load else 0.0)

            lift bound (set |> Array.map (fun machine -> atBest total problem.Machines[machine])) load)
        known
