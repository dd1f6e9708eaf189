/// First plans for a large problem beyond the ideal shop. Which jobs go first is settled in a similar problem of the
/// ideal shop, and list scheduling with batches then follows that order.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.ShopFirstPlans

open PmScheduling.Core

/// A problem of the ideal shop without wear, whose jobs take `margin` times as long by the clock as in `plan`.
let private idealised (model: SearchModel) (margin: float) (plan: Sequences) : Problem =
    let problem = model.Problem
    let timed = Array.mapi (TimedSequence.create problem) plan

    let busy =
        timed
        |> Array.sumBy (fun each -> each.Busy[0] * model.Hours[each.Index].Dilation)

    let setup =
        (timed |> Array.sumBy (fun each -> each.Steps |> Array.sumBy _.Setup))
        / float problem.Jobs.Length

    let works = Problem.shortestWork problem |> Array.map ((+) setup)
    let factor = margin * busy / max 1e-300 (Array.sum works)

    let job (index: int) (work: float) =
        let weighted = WeightedJob.ofItem problem index

        { Job.create (factor * work) with
            Release = weighted.Release
            Due = weighted.Due
            Weight = weighted.Weight }

    Problem.create
        (problem.Machines
         |> Array.map (fun machine -> { Machine.neverFailing with Ready = machine.Ready }))
        (Array.mapi job works)
        TotalTardiness

/// Each job's start in a good plan for a problem of the ideal shop.
let private startsIn (control: Control) (work: float) (problem: Problem) : float[] =
    let instance = SequenceInstance.create problem
    let dispatched = FirstPlans.improve control instance (FirstPlans.cheapest instance)
    let starts = Array.zeroCreate<float> problem.Jobs.Length

    let best =
        TimePrices.find (Control.stage Tuning.Batches.pricingShare control).ShouldStop instance work dispatched
        |> ValueOption.fold (fun held prices -> FirstPlans.guided control instance prices.Ends held) dispatched

    for step in Array.concat (Array.mapi (Timeline.steps problem) best.Plan) do
        starts[step.Item] <- step.Start

    starts

/// Pattern search over the rule that follows `keys`: each round scales each of its settings up and down.
let private following
    (control: Control)
    (model: SearchModel)
    (report: float -> unit)
    (keys: float[])
    (start: BatchRule)
    : Incumbent<BatchRule * Sequences> voption =
    let order = RadixSort.ascending keys

    let bestOf (rules: BatchRule[]) =
        Restarts.fork control (Rng(0, 0)) rules.Length (fun index _ ->
            BatchScheduler(model, keys, order, rules[index]).Run control.ShouldStop
            |> ValueOption.map (fun plan -> { Plan = rules[index], plan; Value = Timeline.value model.Problem plan }))
        |> Array.collect (ValueOption.flatten >> ValueOption.toArray)

    let climb (held: Incumbent<BatchRule * Sequences>, factor: float) =
        let rule = fst held.Plan

        let near =
            [| for by in [ factor; 1.0 / factor ] do
                   if model.HasChangeovers then
                       { rule with Size = by * rule.Size; LookAhead = by * rule.LookAhead }

                       if model.HasWeights then
                           { rule with LookAhead = by * rule.LookAhead }

                   { rule with MachineTimePrice = by * by * rule.MachineTimePrice } |]

        report held.Value

        if factor < Tuning.Batches.leastFactor then
            held, factor
        else
            let found = bestOf near |> Array.fold Incumbent.better held
            found, (if found.Value < held.Value then factor else sqrt factor)

    bestOf [| start |]
    |> Array.tryHead
    |> Option.map (fun first -> (first, Tuning.Batches.firstFactor) |> climb |> climb |> climb |> fst)
    |> ValueOption.ofOption

/// Never worse than the bracket's plan. `work` is for the prices of time.
let improve (model: SearchModel) (work: float) (control: Control) (bracket: Bracket<Sequences>) : Bracket<Sequences> =
    let problem, held = model.Problem, bracket.Best

    let follow (keysFor: Sequences -> float[]) (best: Incumbent<BatchRule * Sequences>) =
        if control.ShouldStop() then
            best
        else
            let report (value: float) =
                if value < best.Value then
                    control.Report value bracket.Bound

            following control model report (keysFor (snd best.Plan)) (fst best.Plan)
            |> ValueOption.fold Incumbent.better best

    let byRelease (_: Sequences) =
        let works = Problem.shortestWork problem
        problem.Jobs |> Array.mapi (fun index job -> job.Release - 1e-6 * works[index])

    let byIdealShop (margin: float) (work: float) (plan: Sequences) =
        startsIn (Control.stage Tuning.Batches.idealShopShare control) work (idealised model margin plan)

    let orders =
        if model.HasWeights then
            [ for margin in Tuning.Batches.margins do
                  byIdealShop margin 0.0
              byIdealShop Tuning.Batches.pricedMargin work ]
        else
            [ byRelease; byRelease ]

    let usual =
        { Size = (if model.HasChangeovers then Tuning.Batches.size else 1.0)
          LookAhead =
            if model.HasWeights then
                Tuning.Batches.lookAheadInJobs * model.MeanWork
            else
                infinity
          MachineTimePrice = Tuning.Batches.machineTimePrice }

    let best =
        List.fold (fun best keys -> follow keys best) { Plan = usual, held.Plan; Value = held.Value } orders

    { bracket with Best = { Plan = snd best.Plan; Value = best.Value } }
