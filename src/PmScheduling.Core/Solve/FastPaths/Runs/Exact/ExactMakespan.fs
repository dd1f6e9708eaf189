/// The optimal makespan of a small problem, by dynamic programming over sets of jobs, one machine after another.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.ExactMakespan

open System
open System.Numerics
open PmScheduling.Core

/// The tables have 2^jobs entries.
[<Literal>]
let MostJobs = 20

[<NoEquality; NoComparison>]
type Verdict =
    /// The optimal plan, which ends before the limit.
    | Optimal of Sequences
    | NoneBelowLimit
    | GaveUp

/// The sets that the machines of `covered` and one more machine can do together, each with its best makespan.
let private extend (budget: Budget) (covered: SetEnds) (own: SetEnds) (lookup: float[]) (next: float[]) : unit =
    let all = next.Length - 1
    let mutable place = 0

    while place < covered.Sets.Length && not budget.IsOver do
        let set = covered.Sets[place]
        let before = covered.Ends[place]
        let free = all ^^^ set
        let subsets = 1 <<< BitOperations.PopCount(uint32 free)

        if own.Sets.Length < subsets then
            for choice in 0 .. own.Sets.Length - 1 do
                let added = own.Sets[choice]

                if added &&& set = 0 then
                    next[set ||| added] <-
                        Double.MinNative(next[set ||| added], Double.MaxNative(before, own.Ends[choice]))
        else
            let mutable added = free

            for _ in 1..subsets do
                next[set ||| added] <- Double.MinNative(next[set ||| added], Double.MaxNative(before, lookup[added]))
                added <- (added - 1) &&& free

        budget.Spend(float (min subsets own.Sets.Length))
        place <- place + 1

/// The set of `own` that best completes `whole`, given the makespans of the machines before it in `lookup`.
let private bestShare (own: SetEnds) (lookup: float[]) (whole: int) : int * float =
    let mutable best = 0
    let mutable least = infinity

    for place in 0 .. own.Sets.Length - 1 do
        let set = own.Sets[place]

        if set &&& whole = set && max own.Ends[place] lookup[whole ^^^ set] < least then
            best <- set
            least <- max own.Ends[place] lookup[whole ^^^ set]

    best, least

/// Each machine's set in the best plan, if there is one.
let private partition (budget: Budget) (loads: float[]) (choices: SetEnds[]) : int[] option =
    let all = loads.Length - 1

    let most =
        choices
        |> Array.map (fun own -> own.Sets |> Array.fold (fun load set -> max load loads[set]) 0.0)

    let later = Array.scanBack (+) most 0.0
    let spare = later[0] - loads[all] * (1.0 - 1e-9)
    let lookup = Array.zeroCreate<float> loads.Length
    let next = Array.zeroCreate<float> loads.Length
    let covered = Array.create choices.Length { Sets = [| 0 |]; Ends = [| 0.0 |] }

    // A set is of no use if it leaves more work than the other machines can hold.
    for machine in 0 .. choices.Length - 2 do
        if not budget.IsOver then
            SetEnds.scatter choices[machine] lookup
            let own = SetEnds.ofTable lookup (fun set -> loads[set] >= most[machine] - spare)
            Array.Fill(next, infinity)
            extend budget covered[machine] own lookup next

            covered[machine + 1] <-
                SetEnds.ofTable next (fun set -> loads[set] >= later[0] - later[machine + 1] - spare)

            budget.Spend(4.0 * float loads.Length)

    let sets = Array.zeroCreate<int> choices.Length
    let mutable left = all
    let mutable feasible = not budget.IsOver

    for machine in choices.Length - 1 .. -1 .. 0 do
        if feasible && left <> 0 then
            SetEnds.scatter covered[machine] lookup
            let set, value = bestShare choices[machine] lookup left
            feasible <- value < infinity
            sets[machine] <- set
            left <- left ^^^ set

    if feasible then Some sets else None

/// Seeks the best plan that ends before `limit`.
let solve (budget: Budget) (problem: Problem) (limit: float) : Verdict =
    let catalogue = SetCatalogue(problem, limit, budget)

    match partition budget catalogue.Loads catalogue.Ends with
    | _ when budget.IsOver -> GaveUp
    | None -> NoneBelowLimit
    | Some sets -> Optimal(catalogue.Plan sets)
