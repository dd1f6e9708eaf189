/// Removes the PMs that gain nothing from machines that do not wait for one another.
/// Fixed PMs stay, and so do those that `MaxAge` requires.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.IdlePms

/// Steps that the trial removals may walk over a whole plan, which keeps the pass linear on huge plans.
[<Literal>]
let private TrialSteps = 2_000_000

/// Marks the steps to keep: all but the PMs that follow a PM, end the sequence, meet a new machine, or cannot help.
let private useful (problem: Problem) (index: int) (sequence: int[]) : bool[] =
    let machine = problem.Machines[index]
    let mayHelp = Objective.pmMayHelp problem machine

    let lastJob =
        sequence |> Array.tryFindIndexBack ((<>) Item.Pm) |> Option.defaultValue -1

    sequence
    |> Array.mapi (fun place item ->
        item <> Item.Pm
        || place < machine.Fixed.Length
        || (mayHelp
            && place < lastJob
            && (if place = 0 then machine.Age > 0.0 else sequence[place - 1] <> Item.Pm)))

let private keeping (marks: bool[]) (items: int[]) : int[] =
    [| for place in 0 .. items.Length - 1 do
           if marks[place] then
               items[place] |]

/// Takes out each PM from `first` on without which `price` is no higher. That is a value, and the finish by which to break a tie.
let private dropByTrial (first: int) (price: int[] -> float * float) (steps: int[]) : int[] =
    let slack = 1.0 + 1e-14
    let mutable kept = steps
    let mutable best = price steps
    let mutable dropped = true

    while dropped do
        dropped <- false

        for position in kept.Length - 1 .. -1 .. 0 do
            if position >= first && kept[position] = Item.Pm then
                let candidate = Array.removeAt position kept
                let value, finish = price candidate

                if
                    value < fst best / slack
                    || (value <= fst best * slack && finish <= snd best * slack)
                then
                    kept <- candidate
                    best <- (value, finish)
                    dropped <- true

    kept

let private trialSteps (sequence: int[]) : float =
    float sequence.Length * float (sequence.Length - (Item.jobsOf sequence).Length)

/// The value gets no worse.
let remove (problem: Problem) (sequences: Sequences) : Sequences =
    let plain =
        sequences
        |> Array.mapi (fun index sequence -> keeping (useful problem index sequence) sequence)

    let tidy (index: int) (sequence: int[]) =
        let struct (_, before) = Timeline.machineParts problem index sequence

        // This machine may not be the last, so an earlier finish is not sure to be worth anything.
        let price (candidate: int[]) =
            let struct (sum, finish) = Timeline.machineParts problem index candidate

            if (Timeline.overdue problem index candidate).Length > 0 then
                infinity, infinity
            else
                sum + Objective.ofMakespan problem (max before finish), finish

        dropByTrial problem.Machines[index].Fixed.Length price sequence

    if Array.sumBy trialSteps plain <= float TrialSteps then
        Array.mapi tidy plain
    else
        plain
