namespace PmScheduling.Core.Steady

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Annealing by justification (forward-backward improvement). Taking a pass's jobs from its last end to its first, and
/// timing them in the other direction, is never worse. Each move does that with a few jobs out of their places.
[<Sealed>]
type internal Justification(shop: ShopIndex, rng: Rng) =
    let jobs = shop.Problem.Jobs
    let count = jobs.Length
    let scheme = SerialScheme(shop, rng)
    let mutable current = SerialPass count
    let mutable trial = SerialPass count
    let mirrored, keys = Array.zeroCreate<int> count, Array.zeroCreate<float> count
    let slacks = Array.zeroCreate<float> count
    let isDragged = Array.zeroCreate<bool> count
    let dragged = Array.zeroCreate<int> count

    /// Sorts the current pass's jobs by their ends, the latest first.
    let mirror () : unit =
        for rank in 0 .. count - 1 do
            mirrored[rank] <- current.List[count - 1 - rank]
            keys[rank] <- -current.Ends[mirrored[rank]]

        MemoryExtensions.Sort(Span keys, Span mirrored)

    /// Takes the trial's job at `rank` to `target`, with those of its routing that it would pass.
    let displace (rank: int) (target: int) : unit =
        let list, direction = trial.List, sign (target - rank)
        let followsInputs = (direction > 0) <> trial.IsBackward
        let mutable free = rank
        let mutable held = 0

        for offset in 0 .. abs (target - rank) do
            let job = list[rank + direction * offset]
            let mutable isTied = offset = 0

            for other in (if followsInputs then jobs[job].After else shop.Successors[job]) do
                isTied <- isTied || isDragged[other]

            if isTied then
                isDragged[job] <- true
                dragged[held] <- job
                held <- held + 1
            else
                list[free] <- job
                free <- free + direction

        for index in 0 .. held - 1 do
            isDragged[dragged[index]] <- false
            list[free + direction * index] <- dragged[index]

    /// Moves a job with little slack, by a distance whose logarithm is uniform, and at times to another machine.
    let perturb () : unit =
        let mutable rank = rng.Next count

        for _ in 2 .. Tuning.Justification.rivals do
            let rival = rng.Next count
            rank <- if slacks[trial.List[rival]] < slacks[trial.List[rank]] then rival else rank

        let job = trial.List[rank]

        let distance =
            int (4.0 * Math.Pow(max 1.0 (0.25 * float count), rng.NextFloat()) * rng.NextFloat())
            + 1

        if rng.Next 3 = 0 then
            trial.Homes[job] <- shop.Eligible[job][rng.Next shop.Eligible[job].Length]

        displace rank (Math.Clamp(rank + (if rng.Next 2 = 0 then distance else -distance), 0, count - 1))

    let timetable () : Incumbent<Timetable> =
        let starts =
            if current.IsBackward then
                current.Ends |> Array.map (fun finish -> current.Makespan - finish)
            else
                Array.copy current.Starts

        { Plan =
            { List = (if current.IsBackward then Array.copy mirrored else RadixSort.ascending starts)
              Homes = Array.copy current.Homes
              Starts = starts }
          Value = current.Makespan }

    /// One move. It gives the work that it took.
    member private _.Advance(temperature: float) : float =
        Array.Copy(mirrored, trial.List, count)
        Array.Copy(current.Homes, trial.Homes, count)
        trial.IsBackward <- not current.IsBackward
        perturb ()

        while rng.Chance Tuning.Justification.oneMore do
            perturb ()

        let limit = current.Makespan + Annealing.allowance rng temperature
        let work = scheme.Run(trial, rng.Chance Tuning.Justification.rehome, limit)

        if trial.Makespan <= limit then
            let former = current
            current <- trial
            trial <- former
            mirror ()

            for job in 0 .. count - 1 do
                slacks[job] <- -(current.Ends[job] + former.Starts[job])

            work + 25.0 * float count
        else
            work

    member this.Anneal(budget: Budget, start: Timetable, bound: float) : Incumbent<Timetable> =
        start.List.CopyTo(current.List, 0)
        start.Homes.CopyTo(current.Homes, 0)
        current.IsBackward <- false
        budget.Spend(scheme.Run(current, false, infinity))
        mirror ()
        let mutable best = timetable ()

        let hot, cold =
            Tuning.Justification.heat * shop.MeanLength, Tuning.Justification.lastHeat * shop.MeanLength

        while not (budget.IsOver || Proof.meets bound best.Value) do
            budget.Spend(this.Advance(Annealing.temperature hot cold budget.Progress))

            if current.Makespan < best.Value then
                best <- timetable ()

        best

[<RequireQualifiedAccess>]
module internal ProfileSearch =
    /// The makespan of a shop with tools and steps of constant length: justification within a population.
    let improve (shop: ShopIndex) (founder: Rng -> Plan) (budget: Budget) (bracket: Bracket<Plan>) : Bracket<Plan> =
        let size = float shop.Problem.Jobs.Length

        let search (budget: Budget) (rng: Rng) (start: Timetable) =
            Justification(shop, rng).Anneal(budget, start, bracket.Bound)

        Timetable.evolve shop founder (Tuning.Justification.shortestWork * size * size) search budget bracket
