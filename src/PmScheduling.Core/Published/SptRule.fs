/// Shortest first, with the PM decision procedure of the thesis, section 4.6.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.SptRule

open PmScheduling.Core

/// Step 5.1 (Lemma 6): true if, for these two jobs, a PM between them (i) or none at all (ii) beats one before them.
let pmCanWait (machine: Machine) (age: float) (duration: float) (next: float) : bool =
    let repairs = Quantities.repairs machine
    let pmFirst = 2.0 * (machine.PmTime + repairs 0.0 duration) + repairs duration next
    let pmBetween = 2.0 * repairs age duration + machine.PmTime + repairs 0.0 next
    let noPm = 2.0 * repairs age duration + repairs (age + duration) next
    pmBetween <= pmFirst || noPm <= pmFirst

/// Steps 2 to 6. `remaining` is RL, which counts this job.
let private needsPm (machine: Machine) (age: float) (remaining: float) (duration: float) (next: float voption) : bool =
    let interval = Wear.bestInterval machine

    if age = 0.0 || (age < interval && age + duration <= interval) then
        false
    elif age >= interval && remaining >= interval then
        true
    elif age + duration >= Quantities.psi { machine with Age = age } duration then
        true
    else
        next |> ValueOption.exists (pmCanWait machine age duration >> not)

let sequence (problem: Problem) : int[] =
    let machine = problem.Machines[0]
    let order = Order.shortestFirst problem.Jobs
    let durations = order |> Array.map (fun job -> problem.Jobs[job].Duration)
    let remaining = Array.scanBack (+) durations 0.0
    let steps = ResizeArray<int> order.Length
    let mutable age = machine.Age

    for position in 0 .. order.Length - 1 do
        let next =
            if position + 1 < order.Length then
                ValueSome durations[position + 1]
            else
                ValueNone

        if needsPm machine age remaining[position] durations[position] next then
            steps.Add Item.Pm
            age <- 0.0

        steps.Add order[position]
        age <- age + durations[position]

    steps.ToArray()

let solve (problem: Problem) : Outcome =
    { Plan = Plan.ofSequences [| sequence problem |]
      LowerBound = 0.0
      Interrupted = false }
