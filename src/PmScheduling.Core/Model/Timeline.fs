/// Turns orders into times and values, by the step function. Steps run exactly as given.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Timeline

open System

/// Calls `visit` on each step of a sequence, on a machine that stands at `from` and waits for no other.
let inline walkFrom
    (problem: Problem)
    (machine: int)
    (from: MachineState)
    (sequence: int[])
    ([<InlineIfLambda>] visit: TimedStep -> unit)
    : unit =
    let mutable state = from

    for item in sequence do
        let step = Step.next problem machine item state
        state <- step.After
        visit step

let stepsFrom (problem: Problem) (machine: int) (from: MachineState) (sequence: int[]) : TimedStep[] =
    let timed = ResizeArray<TimedStep> sequence.Length
    walkFrom problem machine from sequence timed.Add
    timed.ToArray()

/// The steps of a machine that waits for no other.
let steps (problem: Problem) (machine: int) (sequence: int[]) : TimedStep[] =
    stepsFrom problem machine (Step.start problem.Machines[machine]) sequence

/// The sum of the objective over one machine's steps, and the end of its last job, or 0 if it has none.
let machineParts (problem: Problem) (machine: int) (sequence: int[]) : struct (float * float) =
    let mutable state = Step.start problem.Machines[machine]
    let mutable sum = 0.0
    let mutable finish = 0.0

    for item in sequence do
        let step = Step.next problem machine item state
        state <- step.After
        sum <- sum + Objective.ofStep problem machine step
        finish <- if item = Step.Pm then finish else step.End

    struct (sum, finish)

/// The objective as if this were the only machine. For makespan that is the end of its last job.
let machineValue (problem: Problem) (machine: int) (sequence: int[]) : float =
    let struct (sum, finish) = machineParts problem machine sequence
    sum + Objective.ofMakespan problem finish

let machineValues (problem: Problem) (sequences: Sequences) : float[] =
    Array.mapi (machineValue problem) sequences

/// The value of sequences on machines that do not wait for one another.
let value (problem: Problem) (sequences: Sequences) : float =
    let mutable total = 0.0
    let mutable makespan = 0.0

    for machine in 0 .. sequences.Length - 1 do
        let struct (sum, finish) = machineParts problem machine sequences[machine]
        total <- total + sum
        makespan <- Math.Max(makespan, finish)

    total + Objective.ofMakespan problem makespan

/// Each machine's steps in any plan.
let ofPlan (problem: Problem) (plan: Plan) : TimedStep[][] =
    if plan.Turns.Length = 0 then
        Array.mapi (steps problem) plan.Sequences
    else
        let shop = ShopState problem

        let timed =
            plan.Sequences
            |> Array.map (fun sequence -> ResizeArray<TimedStep> sequence.Length)

        for turn in plan.Turns do
            let earlier = timed[turn.Machine]
            earlier.Add(shop.Append(turn, plan.Sequences[turn.Machine][earlier.Count]))

        timed |> Array.map _.ToArray()

/// The latest end of a job.
let makespan (timed: TimedStep[][]) : float =
    timed
    |> Array.fold (Array.fold (fun latest step -> if step.Item = Step.Pm then latest else max latest step.End)) 0.0

let timedValue (problem: Problem) (timed: TimedStep[][]) : float =
    let sums =
        timed
        |> Array.mapi (fun machine -> Array.sumBy (fun step -> Objective.ofStep problem machine step))

    Array.sum sums + Objective.ofMakespan problem (makespan timed)

/// The value of any plan.
let planValue (problem: Problem) (plan: Plan) : float =
    if plan.Turns.Length = 0 then
        value problem plan.Sequences
    else
        timedValue problem (ofPlan problem plan)

/// The places in a machine's sequence of the jobs that break its `MaxAge`. Ages do not depend on waiting.
let overdue (problem: Problem) (index: int) (sequence: int[]) : int[] =
    let machine = problem.Machines[index]

    [| if machine.MaxAge < infinity then
           let mutable state = Step.start machine

           for place in 0 .. sequence.Length - 1 do
               let step = Step.next problem index sequence[place] state

               if
                   step.Item <> Step.Pm
                   && place >= machine.Fixed.Length
                   && Step.needsPm machine step.Work state
               then
                   place

               state <- step.After |]
