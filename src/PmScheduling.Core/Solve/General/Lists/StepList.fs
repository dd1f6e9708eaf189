namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// How a trial's effect on the score is guessed before it has been timed to its end.
[<Struct; NoEquality; NoComparison>]
type internal Forecasting =
    {
        /// The prices of the steps' terms. They give the makespan none.
        Weights: Terms
        MakespanPrice: float
    }

/// The list's tuning numbers.
module private StepListTuning =
    /// A checkpoint costs about as much to copy as the steps between two of them cost to replay.
    let spacing (shop: Shop) : int =
        8
        + (5 * shop.AssetCount + 3 * shop.Problem.Tasks.Length + Array.last shop.FirstPlace)
          / 16

    /// The share of a delay that is expected to reach the end of the list.
    [<Literal>]
    let LastingDelay = 0.8

    /// Up to this length, insertion sort is the quicker on a list that is nearly in order.
    [<Literal>]
    let ShortList = 1000

    /// Work, in the unit of `Budget`: to time a step, to commit a timed one, to forecast a machine, and to begin a trial.
    [<Literal>]
    let TimingWork = 40.0

    [<Literal>]
    let ReplayWork = 12.0

    [<Literal>]
    let ForecastWork = 10.0

    [<Literal>]
    let TrialWork = 150.0

open StepListTuning

/// A timed list of steps, with checkpoints from which to time an edit of it.
[<Sealed>]
type internal StepList(shop: Shop) =
    let machines = shop.Problem.Machines
    let writer = ListWriter shop
    let capacity = writer.Written.Length
    let steps = Array.zeroCreate<ListStep> capacity
    let assetAt = Array.zeroCreate<int> capacity
    let positions = Array.create shop.Problem.Jobs.Length -1
    let spacing = spacing shop
    let checkpoints = ResizeArray [ writer.Front.Copy() ]
    let last = writer.Front.Copy()
    let anyPlaces = Array.empty<int>

    let withFixed =
        Array.init machines.Length id
        |> Array.filter (fun index -> machines[index].Fixed.Length > 0)

    let mutable prices = Unchecked.defaultof<Forecasting>

    /// A delay spreads over all machines where they wait for one another, and otherwise stays on its own.
    let groups = if Features.isCoupled shop.Problem then 1 else machines.Length

    /// For each checkpoint and each group of machines, what it would cost if all its later jobs ended one unit of time later.
    let pressures = Array.zeroCreate<float> ((capacity / spacing + 2) * groups)

    let mutable count = 0
    let mutable trialFrom = 0
    let mutable work = 0.0

    let weighPressures () : unit =
        Array.Clear(pressures, (count / spacing + 1) * groups, groups)

        for block = count / spacing downto 0 do
            Array.Copy(pressures, (block + 1) * groups, pressures, block * groups, groups)

            for position in block * spacing .. min count ((block + 1) * spacing) - 1 do
                let step = &steps[position].Timed
                let at = block * groups + (if groups = 1 then 0 else assetAt[position])

                if Item.isJob step.Item then
                    pressures[at] <-
                        pressures[at]
                        + Terms.pressure &prices.Weights &shop.Problem.Jobs[step.Item] step.End

    /// Sets the prices for the trials to come.
    member _.Price(next: Forecasting) : unit =
        prices <- next
        weighPressures ()

    member _.Capacity: int = capacity
    member _.Count: int = count
    member _.Steps: ListStep[] = steps
    member _.Span: ReadOnlySpan<ListStep> = ReadOnlySpan(steps, 0, count)

    /// Each job's position.
    member _.Positions: int[] = positions

    /// The shop after the last step.
    member _.Last: ShopState = last

    /// The shop after the last step of a trial.
    member _.TrialLast: ShopState = writer.Front

    /// How many steps the trial kept as they were.
    member _.TrialFrom: int = trialFrom

    /// The trial's other steps.
    member _.TrialTail: ReadOnlySpan<ListStep> =
        ReadOnlySpan(writer.Written, 0, writer.Count)

    /// The work done so far, in the unit of `Budget`.
    member _.Work: float = work

    member _.ToArray() : ListStep[] = Array.sub steps 0 count

    /// The asset's last step before `position`, or -1.
    member _.Previous(asset: int, position: int) : int =
        MemoryExtensions.LastIndexOf(ReadOnlySpan(assetAt, 0, position), asset)

    /// The asset's first step after `position`, or `Count`.
    member _.Next(asset: int, position: int) : int =
        let offset =
            MemoryExtensions.IndexOf(ReadOnlySpan(assetAt, position + 1, count - position - 1), asset)

        if offset < 0 then count else position + 1 + offset

    /// About the first position whose step starts at `time` or later: the list is only nearly in order of starts.
    member _.PositionAt(time: float) : int =
        BinarySearch.first 0 count (fun position -> steps[position].Timed.Start >= time)

    /// Makes the last trial the list.
    member _.Accept() : unit =
        count <- trialFrom + writer.Count
        Array.Copy(writer.Written, 0, steps, trialFrom, writer.Count)
        last.CopyFrom checkpoints[trialFrom / spacing]

        for block in trialFrom / spacing .. count / spacing do
            if block = checkpoints.Count then
                checkpoints.Add(last.Copy())
            else
                checkpoints[block].CopyFrom last

            for position in block * spacing .. min count ((block + 1) * spacing) - 1 do
                let step = &steps[position]
                last.Commit(step.Asset, anyPlaces, &step.Timed)
                assetAt[position] <- step.Asset

                if Item.isJob step.Item then
                    positions[step.Item] <- position

        weighPressures ()
        work <- work + ReplayWork * float writer.Count

    /// Forgets the last trial.
    member _.Reject() : unit =
        for index in 0 .. writer.Count - 1 do
            let item = writer.Written[index].Item

            if Item.isJob item then
                last.Ends[item] <- steps[positions[item]].Timed.End

    /// `given` must be a valid list.
    member this.Load(given: ListStep[]) : unit =
        writer.Restart checkpoints[0]
        trialFrom <- 0

        for position in 0 .. given.Length - 1 do
            writer.Append(&given[position], -1) |> ignore

        work <- work + TimingWork * float given.Length
        this.Accept()

    /// Puts the steps in order of their starts, which changes no asset's sequence.
    member this.Sort() : unit =
        let starts = Array.init count (fun position -> steps[position].Timed.Start)

        let order =
            if count > ShortList then RadixSort.ascending starts else Array.init count id

        for position in 1 .. count - 1 do
            let moved = order[position]
            let mutable place = position

            while place > 0 && starts[order[place - 1]] > starts[moved] do
                order[place] <- order[place - 1]
                place <- place - 1

            order[place] <- moved

        this.Load(order |> Array.map (fun position -> steps[position]))

    /// A low guess of what a trial will add to the score, from how it stands at a checkpoint: the cost so far, and
    /// the machines' delays in open time at the price of the late jobs to come and of the makespan.
    member private _.Forecast(checkpoint: int, breadth: int) : float =
        let front, old = writer.Front, checkpoints[checkpoint]

        let shared =
            (prices.MakespanPrice + (if groups = 1 then pressures[checkpoint] else 0.0))
            / float breadth

        let mutable later = 0.0

        for machine in 0 .. machines.Length - 1 do
            let now, before = front.State(machine).Clock, old.State(machine).Clock

            let price =
                if groups = 1 then shared else shared + pressures[checkpoint * groups + machine]

            if now <> before && price > 0.0 then
                let calendar = machines[machine].Calendar
                let delay = calendar.OpenTime now - calendar.OpenTime before
                later <- later + price * (if delay > 0.0 then LastingDelay * delay else delay)

        work <- work + ForecastWork * float machines.Length

        Terms.weigh &prices.Weights &front.Totals
        - Terms.weigh &prices.Weights &old.Totals
        + later

    /// Appends the changed steps and those between them, and gives the position after them, or -1 if the list is invalid.
    member private _.AppendEdited(edit: ListEdit, first: int, until: int) : int =
        let mutable isValid = true
        let mutable position = first
        let mutable next = 0

        while isValid && position <= until do
            let reached = if position = until then Double.MaxValue else float position

            if next < edit.Count && edit.Changes[next].Key < reached then
                let change = edit.Changes[next]
                next <- next + 1

                isValid <-
                    if change.Source >= 0 && steps[change.Source].Asset = change.Asset then
                        writer.Append(&steps[change.Source], change.Source)
                    else
                        writer.Append(change.Item, change.Asset)
            else
                isValid <-
                    position = count
                    || edit.Moves position
                    || writer.Append(&steps[position], position)

                position <- position + 1

        if isValid then position else -1

    /// Times the edited list, to be accepted or rejected next. False if it is not valid, or looks like adding more
    /// than `allowance`. `breadth` is how many machines share a delay.
    member this.Try(edit: ListEdit, allowance: float, breadth: int) : bool =
        let struct (first, until) = edit.Arrange count
        let front = writer.Front
        writer.Restart checkpoints[first / spacing]
        trialFrom <- first

        for kept in first - first % spacing .. first - 1 do
            front.Commit(steps[kept].Asset, anyPlaces, &steps[kept].Timed)

        let mutable position = this.AppendEdited(edit, first, until)
        let mutable isAlive = position >= 0

        let mutable check =
            (position + (if groups = 1 then breadth / 2 else -1)) / spacing + 1

        while isAlive && position < count do
            if position = check * spacing then
                isAlive <- this.Forecast(check, breadth) <= allowance
                check <- check + 1
            else
                isAlive <- writer.Append(&steps[position], position)
                position <- position + 1

        for machine in withFixed do
            isAlive <- isAlive && not (front.IsFixed machine)

        work <-
            work
            + TrialWork
            + 0.5 * ReplayWork * float spacing
            + TimingWork * float writer.Count

        isAlive
