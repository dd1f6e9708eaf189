namespace PmScheduling.Core

/// A plan with what replanning ranks it by.
[<NoEquality; NoComparison>]
type internal CalmPlan = { Plan: Plan; Rank: CalmRank }

[<RequireQualifiedAccess>]
module internal CalmSearch =
    let rate (problem: Problem) (old: Sequences) (plan: Plan) : CalmPlan =
        let timed = Timeline.ofPlan problem plan

        { Plan = plan
          Rank =
            { Disturbance = DisturbanceMeter(problem.Jobs.Length, old).Of plan.Sequences
              Lateness = timed |> Array.sumBy (Array.sumBy (CalmRank.lateness problem))
              Value = Timeline.timedValue problem timed } }

    /// Keeps `held` on a tie.
    let calmer (held: CalmPlan) (other: CalmPlan) : CalmPlan =
        if other.Rank < held.Rank then other else held

    /// The calmest plans with a value of at most `limit` that annealing from `start` finds, if any.
    let run
        (control: Control)
        (rng: Rng)
        (problem: Problem)
        (old: Sequences)
        (limit: float, work: float)
        (start: Plan)
        : CalmPlan list =
        let isCoupled = Features.areCoupled (Features.ofProblem problem)

        let anneal (_: int) (own: Rng) =
            let annealer = CalmAnnealer(problem, old, limit, start, own)

            Annealing.cool (Budget(control, work)) (fun () -> false) (fun progress ->
                annealer.Hold(Annealing.temperature 0.25 0.005 progress))

            annealer.Best
            |> ValueOption.map (fun (_, steps) ->
                let turns =
                    steps
                    |> Array.map (fun (struct (machine, item)) -> { Machine = machine; Places = [||] }, item)

                let plan = Plan.ofTurns problem.Machines.Length turns

                rate
                    problem
                    old
                    (if isCoupled then
                         TurnOrder.settle problem plan
                     else
                         Plan.ofSequences plan.Sequences))

        Restarts.fork control rng (Restarts.chains control 2) anneal
        |> Seq.collect (ValueOption.flatten >> ValueOption.toList)
        |> Seq.filter (fun each -> each.Rank.Value <= limit)
        |> Seq.toList
