/// Turns orders into times and values, by the step function. Steps run exactly as given. The functions on sequences are
/// for machines that have one meter and wait for no other; those on plans are for any problem.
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
        finish <- if item = Item.Pm then finish else step.End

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

/// Calls `visit` on each step of a plan with its asset, and gives the plan's totals.
let inline play (shop: Shop) (plan: Plan) ([<InlineIfLambda>] visit: int -> TimedStep -> unit) : Terms =
    let state = ShopState shop

    if plan.Turns.Length = 0 then
        for asset in 0 .. plan.Sequences.Length - 1 do
            for item in plan.Sequences[asset] do
                visit asset (state.Append(Turn.on asset, item))
    else
        for turn in plan.Turns do
            visit turn.Asset (state.Append(turn, plan.Sequences[turn.Asset][state.StepCount turn.Asset]))

    state.Totals

let totals (shop: Shop) (plan: Plan) : Terms = play shop plan (fun _ _ -> ())

/// Each asset's steps, and the plan's totals.
let ofShop (shop: Shop) (plan: Plan) : struct (TimedStep[][] * Terms) =
    let timed =
        plan.Sequences |> Array.map (fun sequence -> Array.zeroCreate sequence.Length)

    let counts = Array.zeroCreate<int> timed.Length

    let sums =
        play shop plan (fun asset step ->
            timed[asset][counts[asset]] <- step
            counts[asset] <- counts[asset] + 1)

    struct (timed, sums)

/// Each asset's steps.
let ofPlan (problem: Problem) (plan: Plan) : TimedStep[][] =
    let struct (timed, _) = ofShop (Shop.create problem) plan
    timed

/// The latest end of a job.
let makespan (timed: TimedStep[][]) : float =
    timed
    |> Array.fold (Array.fold (fun latest step -> if Item.isJob step.Item then max latest step.End else latest)) 0.0

/// The problem's objective, of a plan with these totals.
let valueOf (problem: Problem) (sums: Terms) : float =
    let weights = Terms.ofProblem problem
    Terms.weigh &weights &sums

let planValue (problem: Problem) (plan: Plan) : float =
    valueOf problem (totals (Shop.create problem) plan)

/// False if a step is past the end of its calendar.
let hasRoom (problem: Problem) (plan: Plan) : bool =
    not (Features.has Feature.LimitedRoom problem)
    || (totals (Shop.create problem) plan).Overrun = 0.0

let private breaches (skips: bool) (problem: Problem) (index: int) (sequence: int[]) : int[] =
    let machine = problem.Machines[index]

    [| if machine.MaxAge < infinity then
           let mutable state = Step.start machine

           for place in 0 .. sequence.Length - 1 do
               let step = Step.next problem index sequence[place] state

               let isBreach =
                   Item.isJob step.Item
                   && place >= machine.Fixed.Length
                   && Step.needsPm machine step.Work state

               state <- if isBreach && skips then state else step.After

               if isBreach then
                   place |]

/// The places in a machine's sequence of the jobs that break its `MaxAge`. Ages do not depend on waiting.
let overdue (problem: Problem) (index: int) (sequence: int[]) : int[] = breaches false problem index sequence

/// The same, where each such job is left out before the next is looked at.
let overdueIfSkipped (problem: Problem) (index: int) (sequence: int[]) : int[] = breaches true problem index sequence
