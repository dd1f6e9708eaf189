/// Removes the PMs that gain nothing. Fixed PMs stay, and so do those that `MaxAge` requires.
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
        sequence |> Array.tryFindIndexBack ((<>) Step.Pm) |> Option.defaultValue -1

    sequence
    |> Array.mapi (fun place item ->
        item <> Step.Pm
        || place < machine.Fixed.Length
        || (mayHelp
            && place < lastJob
            && (if place = 0 then machine.Age > 0.0 else sequence[place - 1] <> Step.Pm)))

let private keeping (marks: bool[]) (items: 'T[]) : 'T[] =
    [| for place in 0 .. items.Length - 1 do
           if marks[place] then
               items[place] |]

/// Takes out each PM without which `price` is no higher. That is a value, and the finish by which to break a tie.
let private dropByTrial (isFreePm: 'T[] -> int -> bool) (price: 'T[] -> float * float) (steps: 'T[]) : 'T[] =
    let slack = 1.0 + 1e-14
    let mutable kept = steps
    let mutable best = price steps
    let mutable dropped = true

    while dropped do
        dropped <- false

        for position in kept.Length - 1 .. -1 .. 0 do
            if isFreePm kept position then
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
    float sequence.Length * float (sequence.Length - (Step.jobsOf sequence).Length)

let private breaksMaxAge (problem: Problem) (index: int) (sequence: int[]) : bool =
    (Timeline.overdue problem index sequence).Length > 0

/// For machines that do not wait for one another. The value gets no worse.
let remove (problem: Problem) (sequences: Sequences) : Sequences =
    let plain =
        sequences
        |> Array.mapi (fun index sequence -> keeping (useful problem index sequence) sequence)

    let tidy (index: int) (sequence: int[]) =
        let struct (_, before) = Timeline.machineParts problem index sequence

        // This machine may not be the last, so an earlier finish is not sure to be worth anything.
        let price (candidate: int[]) =
            let struct (sum, finish) = Timeline.machineParts problem index candidate

            if breaksMaxAge problem index candidate then
                infinity, infinity
            else
                sum + Objective.ofMakespan problem (max before finish), finish

        let isFreePm (steps: int[]) (place: int) =
            steps[place] = Step.Pm && place >= problem.Machines[index].Fixed.Length

        dropByTrial isFreePm price sequence

    if Array.sumBy trialSteps plain <= float TrialSteps then
        Array.mapi tidy plain
    else
        plain

/// For any plan. The value gets no worse.
let removeFromPlan (problem: Problem) (plan: Plan) : Plan =
    if plan.Turns.Length = 0 then
        Plan.ofSequences (remove problem plan.Sequences)
    else
        let turns = Plan.toTurns plan
        let ofTurns = Plan.ofTurns problem.Machines.Length

        let places =
            Plan.toTurns
                { plan with
                    Sequences = plan.Sequences |> Array.map (Array.mapi (fun place _ -> place)) }

        let marks = Array.mapi (useful problem) plan.Sequences

        let plain =
            Array.map2 (fun (turn, item) (_, place) -> turn, item, place) turns places
            |> Array.filter (fun (turn, _, place) -> marks[turn.Machine][place])

        let planOf = Array.map (fun (turn, item, _) -> turn, item) >> ofTurns

        let price (candidate: (Turn * int * int)[]) =
            let tried = planOf candidate
            let timed = Timeline.ofPlan problem tried

            if Array.mapi (breaksMaxAge problem) tried.Sequences |> Array.contains true then
                infinity, infinity
            else
                Timeline.timedValue problem timed, timed |> Array.sumBy (fun steps -> Timeline.makespan [| steps |])

        let isFreePm (steps: (Turn * int * int)[]) (position: int) =
            let turn, item, place = steps[position]
            item = Step.Pm && place >= problem.Machines[turn.Machine].Fixed.Length

        if
            trialSteps (plain |> Array.map (fun (_, item, _) -> item))
            <= 0.05 * float TrialSteps
        then
            planOf (dropByTrial isFreePm price plain)
        else
            planOf plain
