namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Annealing by the worm algorithm (Prokof'ev and Svistunov), for the makespan where each pair of jobs has a changeover of
/// its own. To move a job within a plan, three new changeovers must all be short, which is rare. Here a machine's jobs may
/// lie in several paths, at a fine for each break, and a move needs only one: it joins the end of a path to a cheap neighbour.
[<Sealed>]
type internal WormAnnealer(model: SearchModel, shop: LoadShop, rng: Rng) =
    let prices = shop.Prices
    let arcs = ArcLists shop
    let cover = PathCover shop
    let loads, paths, machineOf = cover.Loads, cover.Paths, cover.MachineOf
    let spread = arcs.Spread()

    // A break counts in the load, for the changeover that will close it.
    let breakTime = Tuning.Worm.breakTime * spread
    let fines = Array.create prices.Length spread
    let costs = Array.zeroCreate<float> prices.Length

    // Finite, since any bound would seem to meet infinity.
    let mutable best = Double.MaxValue
    let mutable orders: int[][] = [||]

    do
        for machine, order in Array.indexed shop.Orders do
            for job, next in Array.pairwise order do
                cover.Join(job, Side.After, next, arcs.Time(machine, Side.After, job, next))

    /// The machine's cost with more load and more paths.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Cost(machine: int, load: float, added: int) : float =
        let breaks = float (Math.Max(0, paths[machine] + added - 1))

        prices[machine].Of(loads[machine] + load + breakTime * breaks)
        + fines[machine] * breaks

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private this.Rise(machine: int, load: float, added: int) : float =
        this.Cost(machine, load, added) - costs[machine]

    member private this.Reprice(machine: int) : unit =
        costs[machine] <- this.Cost(machine, 0.0, 0)

    member private _.Finish(machine: int) : float =
        prices[machine]
            .Finish((paths[machine] = 0), loads[machine] + breakTime * float (Math.Max(0, paths[machine] - 1)))

    /// The load and the paths that a job's machine gains when the job leaves.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Leaving(job: int) : struct (float * int) =
        let changeovers = cover.Time(job, Side.Before) + cover.Time(job, Side.After)
        let before = Math.Min(1, cover.Neighbour(job, Side.Before))
        let after = Math.Min(1, cover.Neighbour(job, Side.After))
        struct (-(prices[machineOf[job]].Lengths[job] + changeovers), before + after - 1)

    /// Joins the end `tip` to a job of its own machine, which leaves its neighbour. If that closes a loop, the loop
    /// is cut at its longest changeover.
    member private this.Rejoin(tip: int, side: int, job: int, time: float, limit: float) : bool =
        let machine = machineOf[tip]
        let load = time - cover.Time(job, 1 - side)
        let added = Math.Min(1, cover.Neighbour(job, 1 - side)) - 1

        if this.Rise(machine, load, added) > limit then
            false
        else
            let mutable reached = job
            let mutable longest = job

            while cover.Neighbour(reached, side) <> 0 do
                longest <-
                    if cover.Time(reached, side) > cover.Time(longest, side) then
                        reached
                    else
                        longest

                reached <- cover.Neighbour(reached, side)

            let isTaken =
                reached <> tip
                || this.Rise(machine, load - cover.Time(longest, side), added + 1) <= limit

            if isTaken then
                if reached = tip then
                    cover.Cut(longest, side)

                cover.Cut(job, 1 - side)
                cover.Join(tip, side, job, time)
                this.Reprice machine

            isTaken

    /// The end of another path of `tip`'s machine that `job` has the shortest changeover to, on that side.
    member private _.NearestEnd(tip: int, side: int, job: int) : int =
        let machine, own = machineOf[tip], cover.Farthest(tip, 1 - side)
        let mutable nearest = 0
        let mutable least = infinity

        for rank in 0 .. cover.EndCount - 1 do
            let struct (other, facing) = cover.End rank

            if
                machineOf[other] = machine
                && facing <> side
                && other <> own
                && arcs.Time(machine, side, job, other) < least
            then
                least <- arcs.Time(machine, side, job, other)
                nearest <- other

        nearest

    /// Brings a job from another machine to the end `tip`. Where it pays, the gap that the job leaves is closed, and
    /// so is a break after it.
    member private this.Fetch(tip: int, side: int, job: int, time: float, limit: float) : bool =
        let giver, receiver = machineOf[job], machineOf[tip]

        let before, after =
            cover.Neighbour(job, Side.Before), cover.Neighbour(job, Side.After)

        let struct (relief, added) = this.Leaving job
        let load = time + prices[receiver].Lengths[job]

        let atBest =
            this.Rise(giver, relief, Math.Min(0, added))
            + this.Rise(receiver, load, (if paths[receiver] > 1 then -1 else 0))

        if atBest > limit then
            false
        else
            let bridge = if added > 0 then arcs.Time(giver, Side.After, before, after) else 0.0
            let broken = this.Rise(giver, relief, added)
            let bridged = if added > 0 then this.Rise(giver, relief + bridge, 0) else infinity
            let allowed = limit - Double.MinNative(broken, bridged)

            let next =
                if paths[receiver] > 1 && this.Rise(receiver, load, -1) <= allowed then
                    this.NearestEnd(tip, side, job)
                else
                    0

            let onward = if next <> 0 then arcs.Time(receiver, side, job, next) else 0.0
            let extended = this.Rise(receiver, load, 0)
            let closed = if next <> 0 then this.Rise(receiver, load + onward, -1) else infinity
            let isTaken = Double.MinNative(extended, closed) <= allowed

            if isTaken then
                cover.Move(job, receiver)
                cover.Join(tip, side, job, time)

                if bridged < broken then
                    cover.Join(before, Side.After, after, bridge)

                if closed < extended then
                    cover.Join(job, side, next, onward)

                this.Reprice giver
                this.Reprice receiver

            isTaken

    /// Opens a break beside a random job, or makes the job a path of its own on one of its quick machines.
    member private this.Open(limit: float) : bool =
        let job = 1 + rng.Next(shop.Items.Length - 1)
        let giver, choices = machineOf[job], shop.Choices[job]

        let receiver =
            choices[rng.Next(1 + rng.Next(Math.Min(Tuning.Worm.quickMachines, choices.Length)))]

        let struct (relief, added) = this.Leaving job

        let isTaken =
            if receiver = giver then
                cover.Neighbour(job, Side.After) <> 0
                && this.Rise(giver, -cover.Time(job, Side.After), 1) <= limit
            else
                this.Rise(giver, relief, added)
                + this.Rise(receiver, prices[receiver].Lengths[job], 1)
                <= limit

        if isTaken then
            if receiver = giver then
                cover.Cut(job, Side.After)
            else
                cover.Move(job, receiver)

            this.Reprice giver
            this.Reprice receiver

        isTaken

    /// True if the move was made.
    member private this.Move(limit: float) : bool =
        let bits = rng.NextBits()

        if bits &&& 31UL = 0UL then
            this.Open limit
        else
            let struct (tip, side) =
                cover.End(int (((bits >>> 48) * uint64 cover.EndCount) >>> 16))

            let near = arcs.Of(machineOf[tip], side, tip)

            // A product of two uniform draws favours the head of the list.
            let rank =
                int (
                    (((bits >>> 32) &&& 0xFFFFUL) * ((bits >>> 16) &&& 0xFFFFUL) * uint64 near.Length)
                    >>> 32
                )

            if near.Length = 0 then
                false
            elif machineOf[near[rank].Neighbour] = machineOf[tip] then
                this.Rejoin(tip, side, near[rank].Neighbour, float near[rank].Time, limit)
            else
                this.Fetch(tip, side, near[rank].Neighbour, float near[rank].Time, limit)

    /// Each machine's fine rises while it has more than `breaks`, and falls while it has fewer.
    member private this.Aim(temperature: float, softness: float, breaks: float) : unit =
        let price =
            FinishPrice.around model (Array.init prices.Length this.Finish) softness Tuning.Cooling.busyShare
            |> FinishPrice.toBeat model best

        for machine in 0 .. prices.Length - 1 do
            let excess = float (Math.Clamp(paths[machine] - 1, 0, 2)) - breaks
            let fine = fines[machine] * (1.0 + Tuning.Worm.fineStep * excess)
            fines[machine] <- Math.Clamp(fine, Tuning.Worm.leastFine * temperature, Tuning.Worm.mostFine * temperature)
            prices[machine].Set price
            this.Reprice machine

    member private this.Makespan() : float =
        let mutable latest = 0.0

        for machine in 0 .. prices.Length - 1 do
            latest <- Double.MaxNative(latest, this.Finish machine)

        latest

    /// Makes some moves at one temperature, and returns their work.
    member private this.Hold(temperature: float) : float =
        for _ in 1..4096 do
            if this.Move(Annealing.allowance rng temperature) && cover.IsPlan then
                let makespan = this.Makespan()

                if makespan < best then
                    best <- makespan
                    orders <- cover.Orders()

        4096.0 * 40.0

    /// The best plan that the search passes, or if it never closes every break, its last paths. At a `heat` of 1 it
    /// starts hot enough to forget the plan that it was given.
    member this.Run(budget: Budget, heat: float, bound: float) : int[][] =
        Annealing.cool budget (fun () -> spread <= 0.0 || Proof.meets bound best) (fun progress ->
            let temperature =
                spread
                * Annealing.temperature (heat * Tuning.Worm.heat) Tuning.Worm.lastHeat progress

            let softness =
                temperature * Annealing.temperature 1.0 Tuning.Worm.lastSoftness progress

            this.Aim(temperature, softness, Tuning.Worm.firstBreaks - Tuning.Worm.breaksFall * progress)
            this.Hold temperature)

        if orders.Length > 0 then orders else cover.Orders()

    /// True if most jobs have a family of their own, machines have several jobs each and begin with no changeover, and
    /// changeovers often break the triangle inequality. Where they keep it, a job can leave its place at no loss.
    static member Suits(model: SearchModel) : bool =
        let jobs, machines = model.Problem.Jobs, model.Problem.Machines
        let families = jobs |> Array.map _.Family |> Array.distinct

        let hasShortcut (rank: int) =
            let changeovers = machines[rank % machines.Length].Changeovers
            let first, second, third = families[rank], families[rank + 1], families[rank + 2]
            let indirect = changeovers.Time(first, second) + changeovers.Time(second, third)
            indirect < 0.9 * changeovers.Time(first, third)

        let shortcuts = seq { 0 .. families.Length - 3 } |> Seq.filter hasShortcut

        let beginsFree (machine: Machine) =
            machine.Fixed.Length = 0
            && families
               |> Array.forall (fun family -> machine.Changeovers.Time(machine.Family, family) = 0.0)

        LoadShop.suits model
        && jobs.Length >= Tuning.Worm.leastJobsPerMachine * machines.Length
        && 2 * families.Length > jobs.Length
        && Array.forall beginsFree machines
        && 50 * Seq.length shortcuts > families.Length
