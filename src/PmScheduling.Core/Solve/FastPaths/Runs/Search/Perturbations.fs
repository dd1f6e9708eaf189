/// The perturbations of an iterated local search: changes that pay only after much else has been rearranged, and so are
/// too far uphill for single moves.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Perturbations

open PmScheduling.Core

let private pmCount (sequence: int[]) : int =
    sequence |> Array.sumBy (fun item -> if item = Item.Pm then 1 else 0)

/// Keeps the jobs' order, and places up to `count` PMs so that the runs end at about the same age.
let cut (jobs: Job[]) (machine: Machine) (count: int) (sequence: int[]) : int[] =
    let order = Item.jobsOf sequence
    let recut = ResizeArray<int>(order.Length + min count order.Length)
    let mutable left = order |> Array.sumBy (fun job -> jobs[job].Duration)
    let mutable age = (OwnTime.machine machine).Age
    let mutable pms = min count order.Length

    for job in order do
        let duration = jobs[job].Duration

        if pms > 0 && age > 0.0 && age + 0.5 * duration > (age + left) / float (pms + 1) then
            recut.Add Item.Pm
            pms <- pms - 1
            age <- 0.0

        recut.Add job
        age <- age + duration
        left <- left - duration

    recut.ToArray()

/// Gives every machine the PM count of its preemptive optimum, which is right where jobs are short beside the runs.
let toIdeal (problem: Problem) (horizon: float) (plan: Sequences) : Sequences =
    (problem.Machines, plan)
    ||> Array.map2 (fun machine sequence ->
        let ideal = (OwnTime.capacity machine horizon).PmCount

        if ideal = pmCount sequence || Wear.bestInterval machine > machine.MaxAge then
            sequence
        else
            cut problem.Jobs machine ideal sequence)

/// Gives about one machine a PM more or fewer, most often towards its preemptive optimum.
let nudge (rng: Rng) (problem: Problem) (horizon: float) (plan: Sequences) : Sequences =
    (problem.Machines, plan)
    ||> Array.map2 (fun machine sequence ->
        let count = pmCount sequence
        let towards = sign ((OwnTime.capacity machine horizon).PmCount - count)

        if not (Wear.pmSavesTime machine) then
            sequence
        elif towards <> 0 && rng.Next 3 = 0 then
            cut problem.Jobs machine (count + towards) sequence
        elif rng.Next plan.Length = 0 then
            cut problem.Jobs machine (max 0 (count + 2 * rng.Next 2 - 1)) sequence
        else
            sequence)

/// Swaps all the work of the latest machine with another's. If one job alone nearly fills the makespan, within `margin`,
/// the other is the machine that would end that job soonest. Otherwise it is drawn at random, if `gambles`.
let swapLatest (rng: Rng) (problem: Problem) (margin: float, gambles: bool) (plan: Sequences) : Sequences =
    let ends = Timeline.machineValues problem plan
    let latest = Array.findIndex ((=) (Array.max ends)) ends

    let endAlone (machine: int) (job: int) = LoadBounds.endAlone problem job machine

    let mayTake (machine: int) (sequence: int[]) =
        sequence
        |> Array.forall (fun item -> item = Item.Pm || Job.mayRunOn machine problem.Jobs[item])

    let others =
        Array.init (plan.Length - 1) (fun step -> (latest + 1 + step) % plan.Length)
        |> Array.filter (fun other -> mayTake other plan[latest] && mayTake latest plan[other])

    let critical =
        plan[latest]
        |> Array.filter (fun item -> item <> Item.Pm && endAlone latest item >= ends[latest] - margin)

    let swap (other: int) =
        plan |> Array.updateAt latest plan[other] |> Array.updateAt other plan[latest]

    if others.Length = 0 then
        plan
    elif critical.Length > 0 && not (gambles && rng.Next 4 = 0) then
        let job = Array.maxBy (endAlone latest) critical

        Array.append [| latest |] others
        |> Array.minBy (fun machine -> endAlone machine job)
        |> swap
    elif gambles then
        swap others[rng.Next others.Length]
    else
        plan
