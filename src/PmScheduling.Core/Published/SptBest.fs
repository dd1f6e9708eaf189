/// Model (31) of the thesis, solved exactly: the best PMs for the shortest-first order.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.SptBest

open PmScheduling.Core

/// The work allowed when there is no time limit: about the jobs times the jobs in a run.
[<Literal>]
let private UsualWork = 3e8

/// A dynamic program over the positions at which runs start. Time spent at position i delays n − i jobs.
let private bestSequence (budget: Budget) (problem: Problem) : int[] =
    let machine = problem.Machines[0]
    let order = Order.shortestFirst problem.Jobs
    let count = order.Length
    let cost = Array.create (count + 1) infinity
    // For the best plan of the first i jobs: the position of its last PM, or −1 if it has none.
    let lastPm = Array.create (count + 1) -1
    cost[0] <- 0.0

    let extend (pm: int) (startCost: float) (startAge: float) =
        let mutable total = startCost
        let mutable age = startAge
        let mutable position = max pm 0

        // Once a PM would shorten the next job, it shortens all later ones too (Lemma 7), so the run ends.
        while position < count
              && not (Quantities.pmShortens machine age problem.Jobs[order[position]].Duration) do
            let duration = problem.Jobs[order[position]].Duration
            total <- total + float (count - position) * Wear.span machine age duration
            age <- age + duration
            position <- position + 1

            if total < cost[position] then
                cost[position] <- total
                lastPm[position] <- pm

        Heuristic.spend budget (position - pm)

    extend -1 0.0 machine.Age

    for pm in 0 .. count - 1 do
        if Wear.pmSavesTime machine && not budget.IsOver then
            extend pm (cost[pm] + float (count - pm) * machine.PmTime) 0.0

    let hasPm = Array.create count false
    let mutable pm = lastPm[count]

    while pm >= 0 do
        hasPm[pm] <- true
        pm <- lastPm[pm]

    order
    |> Array.mapi (fun position job -> if hasPm[position] then [| Item.Pm; job |] else [| job |])
    |> Array.concat

/// It proves no bound, because shortest first is not always the best order. Out of time, procedure 4.6 stands in.
let solve (control: Control) (problem: Problem) : Outcome voption =
    let budget = Budget(control, Work.unlessTimed control UsualWork)
    let best = bestSequence budget problem
    Heuristic.exactOutcome budget [| (if budget.Interrupted then SptRule.sequence problem else best) |]
