/// The heuristics H₁ and H₂ of the thesis (5.2.4 and 5.2.5), which cut one machine's jobs into segments near τ.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.Segments

open PmScheduling.Core

/// The subset searches may take this much work in all, when there is no time limit.
[<Literal>]
let private SearchWork = 8e9

/// An item of the list LS: a job, or the dummy job that stands for the machine's age.
[<Struct>]
type private Item = { Job: int voption; Length: float }

let private length (items: Item[]) : float = items |> Array.sumBy _.Length

/// Closes the segment that starts with the longest item, and returns it with the items left.
/// `penalty segment rest` decides between G and H; a tie goes to H.
let private nextSegment
    (budget: Budget)
    (interval: float)
    (penalty: float -> float -> float)
    (items: Item[])
    : Item[] * Item[] =
    let others = Array.tail items

    let split (chosen: int[]) =
        Array.append [| items[0] |] (chosen |> Array.sort |> Array.map (Array.get others)),
        [| 0 .. others.Length - 1 |]
        |> Array.except chosen
        |> Array.map (Array.get others)

    let price (segment: Item[], rest: Item[]) = penalty (length segment) (length rest)

    if items[0].Length >= interval then
        [| items[0] |], others
    else
        Heuristic.spend budget (20 * items.Length)

        match SubsetChoice.nearest budget (others |> Array.map _.Length) (interval - items[0].Length) with
        | g, Some h when price (split h) <= price (split g) -> split h
        | g, _ -> split g

/// Out of time, the items left fill segments in turn.
let private fillInTurn (interval: float) (segments: ResizeArray<Item[]>) (items: Item[]) : unit =
    let mutable first = 0
    let mutable filled = 0.0

    for index in 0 .. items.Length - 1 do
        filled <- filled + items[index].Length

        if index = items.Length - 1 || filled + 0.5 * items[index + 1].Length > interval then
            segments.Add items[first..index]
            first <- index + 1
            filled <- 0.0

let private h1Segments (budget: Budget) (machine: Machine) (items: Item[]) : Item[][] =
    let interval = Wear.bestInterval machine
    let repairs = Quantities.repairs machine
    // Step 6: how far the segment's repairs are from those of a segment of length τ.
    let penalty (segment: float) (_: float) =
        abs (repairs 0.0 segment - repairs 0.0 interval)

    let segments = ResizeArray<Item[]>()
    let mutable left = items

    while (segments.Count = 0 || length left > interval) && not budget.IsOver do
        let segment, rest = nextSegment budget interval penalty left
        segments.Add segment
        left <- rest

    // Step 9: the remaining load RL joins the shortest segment, unless a segment of its own costs less.
    let shortest () =
        Seq.init segments.Count id |> Seq.minBy (fun index -> length segments[index])

    if budget.IsOver then
        fillInTurn interval segments left
    elif Quantities.pmShortens machine (length segments[shortest ()]) (length left) then
        segments.Add left
    else
        let index = shortest ()
        segments[index] <- Array.append segments[index] left

    segments.ToArray()

let private h2Segments (budget: Budget) (machine: Machine) (items: Item[]) : Item[][] =
    let interval = Wear.bestInterval machine

    // EMS^G and EMS^H, less what they share. With the age as an item, the text's three cases are this one.
    let penalty (segment: float) (rest: float) =
        Quantities.repairs machine 0.0 segment
        + (if rest > 0.0 then
               machine.PmTime + JobRuns.preemptiveDowntime machine rest
           else
               0.0)

    let segments = ResizeArray<Item[]>()
    let mutable left = items

    while left.Length > 0 && not budget.IsOver do
        let segment, rest = nextSegment budget interval penalty left
        segments.Add segment
        left <- rest

    fillInTurn interval segments left
    segments.ToArray()

/// None if the subset searches ran out of work, so that G and H might not be exact.
let private solve
    (cut: Budget -> Machine -> Item[] -> Item[][])
    (control: Control)
    (problem: Problem)
    : Outcome voption =
    let machine = problem.Machines[0]
    let budget = Budget(control, Work.unlessTimed control SearchWork)
    let order = Order.longestFirst problem.Jobs

    let real, instant =
        order |> Array.partition (fun job -> problem.Jobs[job].Duration > 0.0)

    let items =
        [| for job in real do
               { Job = ValueSome job; Length = problem.Jobs[job].Duration }
           if machine.Age > 0.0 then
               { Job = ValueNone; Length = machine.Age } |]
        |> Seq.sortBy (fun item -> -item.Length)
        |> Seq.toArray

    let jobsOf (segment: Item[]) =
        segment |> Array.collect (fun item -> ValueOption.toArray item.Job)

    let sequence =
        if real.Length = 0 || not (Wear.pmSavesTime machine) then
            order
        else
            // The segment that holds the age goes first.
            let aged, fresh =
                cut budget machine items |> Array.partition (Array.exists _.Job.IsNone)

            Array.append instant (Array.append aged fresh |> Array.map jobsOf |> JobRuns.toSequence)

    Heuristic.exactOutcome budget [| sequence |]

let h1 (control: Control) (problem: Problem) : Outcome voption = solve h1Segments control problem

let h2 (control: Control) (problem: Problem) : Outcome voption = solve h2Segments control problem
