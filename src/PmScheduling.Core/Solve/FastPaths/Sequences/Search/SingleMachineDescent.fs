namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// When the job at a place ends, with sums over the jobs up to there.
[<Struct>]
type internal PlaceSums =
    {
        End: float
        Due: float
        Weight: float
        Cost: float
        LateWeight: float
        AllWeight: float
        /// Of weight · (end − due), early jobs included.
        Lateness: float
        Changeover: float
    }

/// First-improvement descent on one machine that never waits and does not age, by swaps and by exchanges of
/// neighbouring blocks (Or-opt), with neighbour lists and don't-look bits. Jobs are numbered as in `jobs`, from 1, and
/// hold the places from 1 on. Each unit of changeover costs `changeoverPrice`, beside the lateness that it causes.
[<Sealed>]
type internal SingleMachineDescent
    (jobs: MachineJob[], changeovers: Changeovers, start: MachineState, changeoverPrice: float) =
    let count = jobs.Length - 1
    let side = count + 1

    // Job 0 stands for the machine's start before the first place, and for nothing after the last.
    let arcs =
        Array.init (side * side) (fun cell ->
            let from, next = cell / side, cell % side

            if next = 0 then
                0.0
            else
                changeovers.Time((if from = 0 then start.Family else jobs[from].Family), jobs[next].Family))

    // For each job, all jobs by the changeover to them, the shortest first.
    let successors =
        Array.init side (fun from -> RadixSort.ascending arcs[from * side .. from * side + count])
        |> Array.concat

    let lengths = jobs |> Array.map (fun job -> job.Setup + job.Span)
    let order = Array.zeroCreate<int> (count + 2)
    let places = Array.create side side
    let spare = Array.zeroCreate<int> (count + 2)
    let sums = Array.zeroCreate<PlaceSums> (count + 2)

    // The changeover before each place.
    let entries = Array.zeroCreate<float> (count + 2)
    let isAwake = Array.create side true
    let isFree = changeovers.IsFree
    let mutable cost = 0.0
    let mutable work = 0

    member val MeanChangeover: float = Array.average arcs

    member _.Cost: float = cost
    member _.Order: int[] = order[1..count]

    member private _.Refresh(first: int) : unit =
        work <- work + 5 * (side - first)

        for place in first..count do
            let before = &sums[place - 1]
            let job = &jobs[order[place]]
            entries[place] <- arcs[order[place - 1] * side + order[place]]
            places[order[place]] <- place
            let finish = before.End + entries[place] + lengths[order[place]]
            let late = finish - job.DueClock

            sums[place] <-
                { End = finish
                  Due = job.DueClock
                  Weight = job.Weight
                  Cost = before.Cost + job.Weight * Double.MaxNative(0.0, late)
                  LateWeight = before.LateWeight + (if late > 0.0 then job.Weight else 0.0)
                  AllWeight = before.AllWeight + job.Weight
                  Lateness = before.Lateness + job.Weight * late
                  Changeover = before.Changeover + entries[place] }

        cost <- sums[count].Cost + changeoverPrice * sums[count].Changeover

    member this.Load(loaded: int[]) : unit =
        loaded.CopyTo(order, 1)
        sums[0] <- { sums[0] with End = start.Clock }
        this.Refresh 1

    /// A lower bound on the cost of the places `first` .. `stop` − 1 after a shift: the greatest of the tangent and
    /// the two asymptotes.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Least(first: int, stop: int, shift: float) : float =
        let near = &sums[first - 1]
        let far = &sums[stop - 1]
        let tangent = far.Cost - near.Cost + shift * (far.LateWeight - near.LateWeight)

        let allLate =
            far.Lateness - near.Lateness + shift * (far.AllWeight - near.AllWeight)

        Double.MaxNative(0.0, Double.MaxNative(tangent, allLate))

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Shifted(first: int, stop: int, shift: float) : float =
        let mutable total = 0.0
        work <- work + 5 + stop - first

        for place in first .. stop - 1 do
            let each = &sums[place]
            total <- total + each.Weight * Double.MaxNative(0.0, each.End + shift - each.Due)

        total

    /// True if the places `first` .. `stop` − 1 after a shift, and those from `rest` on after `added` of changeover, cost
    /// less than `allowed`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private this.AreBelow(first: int, stop: int, shift: float, rest: int, added: float, allowed: float) : bool =
        let least = this.Least(rest, side, added)

        this.Least(first, stop, shift) + least < allowed
        && (let left = allowed - this.Shifted(first, stop, shift)
            least < left && (added = 0.0 || this.Shifted(rest, side, added) < left))

    /// What the places from `early` on may cost after a move that adds `added` of changeover, if it is to gain.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Allowed(early: int, added: float) : float =
        sums[count].Cost - sums[early - 1].Cost - changeoverPrice * added - 1e-11 * cost

    member private _.WakeAround(place: int) : unit =
        isAwake[order[place - 1]] <- true
        isAwake[order[place]] <- true

    member _.WakeAll() : unit = Array.Fill(isAwake, true)

    /// Exchanges the blocks `early` .. `late` − 1 and `late` .. `stop` − 1.
    member this.Exchange(early: int, late: int, stop: int) : unit =
        this.WakeAround early
        this.WakeAround late
        this.WakeAround stop
        Array.Copy(order, early, spare, 0, late - early)
        Array.Copy(order, late, order, early, stop - late)
        Array.Copy(spare, 0, order, early + stop - late, late - early)
        this.Refresh early

    member this.Swap(early: int, late: int) : unit =
        for place in [| early; early + 1; late; late + 1 |] do
            this.WakeAround place

        let job = order[early]
        order[early] <- order[late]
        order[late] <- job
        this.Refresh(Math.Min(early, late))

    member private this.ExchangeIfBetter(early: int, late: int, stop: int, added: float) : bool =
        let lateShift =
            sums[early - 1].End + arcs[order[early - 1] * side + order[late]]
            - sums[late - 1].End
            - entries[late]

        let earlyShift =
            sums[stop - 1].End + lateShift + arcs[order[stop - 1] * side + order[early]]
            - sums[early - 1].End
            - entries[early]

        let allowed = this.Allowed(early, added)
        work <- work + 12

        let gains =
            this.Least(early, late, earlyShift)
            + this.Least(late, stop, lateShift)
            + this.Least(stop, side, added) < allowed
            && this.AreBelow(late, stop, lateShift, stop, added, allowed - this.Shifted(early, late, earlyShift))

        if gains then
            this.Exchange(early, late, stop)

        gains

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Rise(from: int, next: int) : float =
        arcs[order[from - 1] * side + order[next]] - entries[from]

    /// Makes the exchange with these three cuts, if there is one and it gains. The third cut must lie outside the
    /// other two if `next` is later than `cut`, and otherwise between them.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private this.TryExchange(cut: int, next: int, third: int, added: float) : bool =
        if next < cut then
            next < third && third < cut && this.ExchangeIfBetter(next, third, cut, added)
        elif third < cut then
            third > 0 && this.ExchangeIfBetter(third, cut, next, added)
        else
            next < third && third <= side && this.ExchangeIfBetter(cut, next, third, added)

    /// Makes the first exchange that gains, of those that put the job at `next` behind the one before `cut`.
    member private this.TryExchanges(cut: int, next: int, most: float) : bool =
        let row = order[next - 1] * side
        let opened = this.Rise(cut, next) - entries[next]
        let last = order[cut]
        let ceiling = most - opened
        let mutable rank = row
        let mutable moved = false

        while rank < row + side && not moved && arcs[row + successors[rank]] <= ceiling do
            let third = places[successors[rank]]

            let added =
                opened + arcs[row + successors[rank]] + arcs[order[third - 1] * side + last]
                - entries[third]

            moved <- added <= most && this.TryExchange(cut, next, third, added)
            rank <- rank + 1

        work <- work + 5 + 4 * (rank - row)
        moved

    /// Swaps two jobs that are not neighbours, if that gains.
    member private this.TrySwap(early: int, late: int, most: float) : bool =
        let front =
            this.Rise(early, late) + arcs[order[late] * side + order[early + 1]]
            - entries[early + 1]

        let back = this.Rise(late, early)

        let added =
            front + back + arcs[order[early] * side + order[late + 1]] - entries[late + 1]

        work <- work + 6

        let gains =
            added <= most
            && (let one, other = sums[early], sums[late]
                let growth = lengths[order[late]] - lengths[order[early]]

                let own =
                    other.Weight
                    * Double.MaxNative(0.0, one.End + this.Rise(early, late) + growth - other.Due)
                    + one.Weight * Double.MaxNative(0.0, other.End + front + back - one.Due)

                this.AreBelow(early + 1, late, front + growth, late + 1, added, this.Allowed(early, added) - own))

        if gains then
            this.Swap(early, late)

        gains

    /// Makes the first move that gains, of those that give the job before `cut` another successor. A move changes three
    /// or four changeovers, so this one may rise by only a part of `most`.
    member private this.TryAt(cut: int, most: float) : bool =
        let row = order[cut - 1] * side
        let ceiling = entries[cut] + 0.4 * most
        let mutable rank = row
        let mutable moved = false

        while rank < row + side && not moved && arcs[row + successors[rank]] <= ceiling do
            let next = places[successors[rank]]
            rank <- rank + 1

            if next > cut || next < cut - 1 then
                moved <-
                    (abs (next - cut) > 1
                     && Math.Max(cut, next) < side
                     && this.TrySwap(Math.Min(cut, next), Math.Max(cut, next), most))
                    || if isFree then
                           this.TryExchange(cut, next, next + 1, 0.0)
                           || this.TryExchange(cut, next, cut - 1, 0.0)
                       else
                           this.TryExchanges(cut, next, most)

        work <- work + 5 + 3 * (rank - row)
        moved

    /// Descends until no job that is awake has a move that gains and adds at most `most` of changeover.
    member this.Descend(first: int, most: float, budget: Budget) : unit =
        let mutable cut = first
        let mutable asleep = 0

        while asleep < side && not budget.IsOver do
            asleep <- asleep + 1

            if isAwake[order[cut - 1]] then
                isAwake[order[cut - 1]] <- false
                asleep <- if this.TryAt(cut, most) then 0 else asleep
                budget.Spend(float work)
                work <- 0

            cut <- if cut = side then 1 else cut + 1
