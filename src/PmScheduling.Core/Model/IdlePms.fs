/// Removes the PMs that gain nothing.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.IdlePms

/// Steps that the trial removals may walk over a whole plan, which keeps the pass linear on huge plans.
[<Literal>]
let private TrialSteps = 2_000_000

/// Drops PMs that follow a PM, end the sequence, meet a new machine, or are on a machine where none can pay.
let private dropPlain (machine: Machine) (sequence: int[]) : int[] =
    let kept = ResizeArray<int> sequence.Length
    let mutable worn = machine.Age > 0.0
    let mutable pending = false

    for item in sequence do
        if item = Step.Pm then
            pending <- worn && Wear.pmCanPay machine
        else
            if pending then
                kept.Add Step.Pm

            kept.Add item
            pending <- false
            worn <- true

    kept.ToArray()

let private dropByTrial (problem: Problem) (index: int) (sequence: int[]) : int[] =
    // Where a sum is unchanged, a PM still gains something if the machine ends sooner with it.
    let price (candidate: int[]) =
        let value = Timeline.machineValue problem index candidate

        match problem.Objective with
        | TotalCompletion
        | TotalTardiness -> value, Timeline.machineValue { problem with Objective = Makespan } index candidate
        | Makespan -> value, 0.0

    let mutable kept = sequence
    let mutable best = price sequence
    let mutable dropped = true

    while dropped do
        dropped <- false

        for position in kept.Length - 1 .. -1 .. 0 do
            if kept[position] = Step.Pm then
                let candidate = Array.removeAt position kept
                let value, finish = price candidate
                let slack = 1.0 + 1e-14

                if
                    value < fst best / slack
                    || (value <= fst best * slack && finish <= snd best * slack)
                then
                    kept <- candidate
                    best <- (value, finish)
                    dropped <- true

    kept

/// No machine's part of the objective gets worse.
let remove (problem: Problem) (sequences: Sequences) : Sequences =
    let plain = Array.map2 dropPlain problem.Machines sequences

    let trialSteps (sequence: int[]) =
        float sequence.Length
        * Array.sumBy (fun item -> if item = Step.Pm then 1.0 else 0.0) sequence

    if Array.sumBy trialSteps plain <= float TrialSteps then
        Array.mapi (dropByTrial problem) plain
    else
        plain
