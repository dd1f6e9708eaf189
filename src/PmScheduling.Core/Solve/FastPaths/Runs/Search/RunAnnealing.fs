/// Simulated annealing of a `RunPlan` under `SoftMakespan`.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.RunAnnealing

open PmScheduling.Core

[<NoEquality; NoComparison>]
type Purpose =
    /// A makespan below `best`. The search stops on reaching `bound`.
    | Beat of best: float * bound: float
    /// An earlier end for the other machines, while these end no later than they do.
    | Hold of machines: int[]
    /// Only moves after which neither the later nor the earlier of two machines is worse off.
    | Descend

[<NoEquality; NoComparison>]
type Result =
    {
        /// The best plan met, if any served the purpose.
        Improved: Sequences option
        Last: Sequences
    }

/// The ticks between looks at the clock and changes of heat.
[<Literal>]
let private Stride = 4096L

/// Makes moves for one stride, or, from `earliest` on, until no machine is late.
let private walk (plan: RunPlan) (cost: SoftMakespan) (moves: RunNeighbourhood) (rng: Rng) (earliest: int64) : unit =
    let until = plan.Ticks + Stride

    while plan.Ticks < until && (cost.LateCount > 0 || plan.Ticks < earliest) do
        moves.TryMove(Annealing.allowance rng cost.Heat.Temperature) |> ignore

/// Cools through `heats` from `start`. Under a time limit the cooling speeds up as needed to end in time.
let run
    (budget: Budget)
    (rng: Rng)
    (instance: MakespanInstance)
    (heats: Heat * Heat)
    (purpose: Purpose)
    (start: Sequences)
    : Result =
    let plan = RunPlans.ofSequences instance.Problem start

    let held =
        match purpose with
        | Hold machines -> machines
        | Beat _
        | Descend -> [||]

    let cost = SoftMakespan.create instance plan held purpose.IsDescend

    let known, bound =
        match purpose with
        | Beat(best, bound) -> best, bound
        | Hold _
        | Descend -> SoftMakespan.latest cost plan, 0.0

    let moves = RunNeighbourhood(plan, cost, rng)
    let bestRunOf, bestNextRun = Array.copy plan.RunOf, Array.copy plan.NextRun

    // Saving a plan takes O(n), so a big one does some work between saves.
    let nextSave = ref 0L
    SoftMakespan.aimBelow cost plan known

    Annealing.cool budget (fun () -> Proof.meets bound cost.Best) (fun progress ->
        let began = plan.Ticks
        cost.Heat <- Heat.between heats progress
        walk plan cost moves rng nextSave.Value

        if cost.LateCount = 0 && plan.Ticks >= nextSave.Value then
            let latest = SoftMakespan.latest cost plan

            if latest < cost.Best then
                SoftMakespan.aimBelow cost plan latest
                plan.RunOf.CopyTo(bestRunOf, 0)
                plan.NextRun.CopyTo(bestNextRun, 0)

            nextSave.Value <- plan.Ticks + 1L + int64 (plan.RunOf.Length / 16 + plan.Machines.Length)

        RunPlan.WorkPerTick * float (plan.Ticks - began))

    let last = RunPlans.toSequences plan plan.RunOf plan.NextRun

    { Improved =
        if cost.LateCount = 0 && SoftMakespan.latest cost plan < cost.Best then
            Some last
        elif cost.Best < known then
            Some(RunPlans.toSequences plan bestRunOf bestNextRun)
        else
            None
      Last = last }
