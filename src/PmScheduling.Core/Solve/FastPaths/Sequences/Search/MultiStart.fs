/// Multi-start search on a whole plan. Chains search side by side, in rounds that grow longer. Even chains roam: they
/// go on from their own plans at a high temperature. Odd chains start from the best plan at a low one.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.MultiStart

open System
open PmScheduling.Core

/// A search, and how its chains and rounds are laid out.
[<NoEquality; NoComparison>]
type private Strategy =
    {
        Chains: int
        /// One chain's work in the first round, and its growth from round to round.
        FirstWork: float
        Growth: float
        /// Takes the chain's number, its work, and the plan to start from.
        Search: int -> float -> Rng -> Sequences -> Incumbent<Sequences>
    }

let private isRoaming (chain: int) : bool = chain % 2 = 0

/// Anneals all of a plan that may change.
let anneal
    (control: Control)
    (model: SearchModel)
    (moves: MoveTable<SequenceMove>)
    (settings: AnnealingSettings)
    (bound: float)
    (rng: Rng)
    (plan: Sequences)
    : Incumbent<Sequences> =
    let problem = model.Problem

    let fixedCost (index: int) (machine: Machine) =
        let struct (sum, _) = Timeline.machineParts problem index machine.Fixed
        sum

    SequenceAnnealer(model, moves, MachineWindow.whole problem plan, settings, rng)
        .Run(control, bound - Array.sum (Array.mapi fixedCost problem.Machines))
    |> Array.mapi (fun index -> Array.append problem.Machines[index].Fixed)
    |> Incumbent.ofSequences problem

let private strategyFor (method: SequenceMethod) (control: Control) (model: SearchModel) (bound: float) : Strategy =
    let problem = model.Problem
    let jobs = float problem.Jobs.Length
    let moves = SequenceMove.table model

    let annealing (heat: float) (fall: float) (work: float) (rng: Rng) (plan: Sequences) =
        let settings =
            { Work = work; Heat = heat; Rise = ValueNone; Fall = fall; Finish = ValueNone }

        anneal control model moves settings bound rng plan
        |> PmPlacement.improve { control with Threads = 1 } model

    let briefly (chain: int) (work: float) (rng: Rng) =
        let spread = Math.Pow(Tuning.Chains.briefSpread, rng.NextFloat())

        if isRoaming chain then
            annealing (Tuning.Chains.roamingHeat * spread) Tuning.Chains.roamingFall work rng
        else
            annealing (Tuning.Chains.reheatingHeat * spread) Tuning.Chains.reheatingFall work rng

    // A short anneal from the best plan starts cool, since it has no time to mend a plan that heat has spoilt.
    let warmth (chain: int) (work: float) (rng: Rng) =
        let reheating =
            Tuning.Chains.longReheating
            * Math.Min(1.0, work / (Tuning.Chains.fullHeatWorkPerJob * jobs))

        Math.Pow(Tuning.Chains.longSpread, rng.NextFloat())
        * (if isRoaming chain then 1.0 else reheating)

    match method with
    | SequenceMethod.Descent ->
        let perSquare =
            if model.HasChangeovers then
                Tuning.Descent.workWithChangeovers
            else
                Tuning.Descent.work

        { Chains = Tuning.Chains.briefChains
          FirstWork = perSquare * jobs * jobs
          Growth = Tuning.Chains.briefGrowth
          Search =
            fun chain work rng plan ->
                if chain % 4 = 3 && not model.HasChangeovers then
                    briefly chain work rng plan
                else
                    IteratedDescent.run (Budget(control, work)) model bound (chain % 4 <> 1) rng plan[0] }
    | SequenceMethod.RuinAndRecreate
    | SequenceMethod.Worm ->
        let search (chain: int) (work: float) (rng: Rng) (shop: LoadShop) =
            if method.IsWorm then
                // The worm finds short changeovers, and ruin and recreate then levels the machines.
                let orders =
                    WormAnnealer(model, shop, rng)
                        .Run(
                            Budget(Control.stage Tuning.Worm.share control, Tuning.Worm.share * work),
                            (if isRoaming chain then 1.0 else Tuning.Worm.reheating),
                            bound
                        )

                RuinAndRecreate(model, { shop with Orders = orders }, rng)
                    .Run(
                        Budget(control, (1.0 - Tuning.Worm.share) * work),
                        Tuning.Worm.ruinHeat,
                        Tuning.Worm.ruinLastHeat,
                        bound
                    )
            else
                let heat = warmth chain work rng
                RuinAndRecreate(model, shop, rng).Run(Budget(control, work), heat, Tuning.Ruin.fall * heat, bound)

        { Chains = Tuning.Chains.longChains
          FirstWork = Tuning.Ruin.work * jobs * jobs
          Growth = Tuning.Ruin.growth jobs
          Search =
            fun chain work rng plan ->
                let shop = LoadShop.create model (MachineWindow.whole problem plan)

                search chain work rng shop
                |> Array.mapi (fun index -> Array.map (Array.get shop.Items) >> MachineWindow.toSequence problem index)
                |> Incumbent.ofSequences problem }
    | SequenceMethod.Annealing when SearchModel.isRugged model && jobs > Tuning.Chains.ruggedJobs ->
        { Chains = Tuning.Chains.longChains
          FirstWork = Tuning.Chains.ruggedWork * jobs * jobs
          Growth = Tuning.Chains.ruggedGrowth jobs
          Search =
            fun chain work rng ->
                annealing (Tuning.Chains.ruggedHeat jobs * warmth chain work rng) Tuning.Chains.ruggedFall work rng }
    | SequenceMethod.Annealing ->
        { Chains = Tuning.Chains.briefChains
          FirstWork = Tuning.Chains.briefWork * jobs * jobs
          Growth = Tuning.Chains.briefGrowth
          Search = briefly }

/// Never worse than `held`.
let improve
    (method: SequenceMethod)
    (budget: Budget)
    (model: SearchModel)
    (bound: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let control = budget.Control
    let strategy = strategyFor method control model bound
    let count = max strategy.Chains (Restarts.chains control 1)

    let length (round: int) =
        float count
        * Math.Min(1e11, strategy.FirstWork * strategy.Growth ** float round)

    let play (_: int) (work: float) (best: Incumbent<Sequences>, chains: Incumbent<Sequences>[]) =
        // The last round gets more work than it can do, so that the clock paces its cooling.
        let work =
            if budget.Work = infinity && work >= 0.9 * budget.Left then 1.5 * work else work

        let reached =
            Restarts.fork control rng count (fun chain random ->
                strategy.Search
                    chain
                    (work / float count)
                    random
                    (if isRoaming chain then chains[chain] else best).Plan)
            |> Array.map2 (fun before found -> defaultValueArg found before) chains

        let leader = Array.fold (fun kept chain -> Incumbent.better chain kept) best reached
        control.Report leader.Value bound
        leader, reached

    Restarts.inRounds
        budget
        length
        (fun (best: Incumbent<Sequences>, _) -> Proof.meets bound best.Value)
        play
        (held, Array.create count held)
    |> fst
