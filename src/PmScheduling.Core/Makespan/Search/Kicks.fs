/// Changes that pay only after much else has been rearranged, and so are too far uphill for single moves.
/// Some anneals start from the best plan with such a change forced on it.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Kicks

let private pmCount (sequence: int[]) : int =
    sequence |> Array.sumBy (fun item -> if item = Step.Pm then 1 else 0)

/// Keeps the jobs' order, and places up to `count` PMs so that the runs end at about the same age.
let cut (jobs: Job[]) (machine: Machine) (count: int) (sequence: int[]) : int[] =
    let order = sequence |> Array.filter (fun item -> item <> Step.Pm)
    let recut = ResizeArray<int>(order.Length + min count order.Length)
    let mutable left = order |> Array.sumBy (fun job -> jobs[job].Duration)
    let mutable age = machine.Age
    let mutable pms = min count order.Length

    for job in order do
        let duration = jobs[job].Duration

        if pms > 0 && age > 0.0 && age + 0.5 * duration > (age + left) / float (pms + 1) then
            recut.Add Step.Pm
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
        let ideal = (Preemptive.capacity machine horizon).PmCount

        if ideal = pmCount sequence then
            sequence
        else
            cut problem.Jobs machine ideal sequence)

/// Gives about one machine a PM more or fewer, most often towards its preemptive optimum.
let nudge (rng: Rng) (problem: Problem) (horizon: float) (plan: Sequences) : Sequences =
    (problem.Machines, plan)
    ||> Array.map2 (fun machine sequence ->
        let count = pmCount sequence
        let towards = sign ((Preemptive.capacity machine horizon).PmCount - count)

        if not (Wear.pmCanPay machine) then
            sequence
        elif towards <> 0 && rng.Next 3 = 0 then
            cut problem.Jobs machine (count + towards) sequence
        elif rng.Next plan.Length = 0 then
            cut problem.Jobs machine (max 0 (count + 2 * rng.Next 2 - 1)) sequence
        else
            sequence)

/// Swaps all the work of the latest machine with another's: half of the time, the one that would do it soonest.
let swapLatest (rng: Rng) (problem: Problem) (ends: float[]) (plan: Sequences) : Sequences =
    let latest = Array.findIndex ((=) (Array.max ends)) ends

    let mayTake (machine: int) (sequence: int[]) =
        sequence
        |> Array.forall (fun item -> item = Step.Pm || Job.mayRunOn machine problem.Jobs[item])

    let others =
        Array.init (min (plan.Length - 1) 200) (fun step -> (latest + 1 + step) % plan.Length)
        |> Array.filter (fun other -> mayTake other plan[latest] && mayTake latest plan[other])

    if others.Length = 0 then
        plan
    else
        let other =
            if rng.Next 2 = 0 then
                others[rng.Next others.Length]
            else
                others
                |> Array.minBy (fun other -> Timeline.machineValue problem other plan[latest])

        plan |> Array.updateAt latest plan[other] |> Array.updateAt other plan[latest]
