namespace PmScheduling.Core.General

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Lagrangian relaxation of the machines' capacity, for objectives that are sums. Each machine's room is cut into
/// slices, with prices that never rise; the last slice has no end. Each job then takes its cheapest machine and place
/// by itself. A delivery's cost of lateness is split among its jobs, and the split is a multiplier too.
/// `makespan` is a bound on the makespan, and no plan that is of interest ends after `latest`.
[<Sealed>]
type private CapacityDual(relaxation: ShopRelaxation, rooms: MachineRoom[], makespan: float, latest: float) =
    let slices = SlicedRoom.Slices
    let stride = slices + 1

    let sliced =
        rooms
        |> Array.mapi (fun index room ->
            SlicedRoom(room, relaxation.Machines[index].Calendar, BoundTuning.pricedHorizon * makespan))

    let widths = sliced |> Array.map _.Width
    let spending, rebate = LeastSpending.amortised relaxation rooms
    let isFree = Array.zeroCreate<bool> relaxation.Cases.Length
    do relaxation.Free |> Array.iter (fun job -> isFree[job] <- true)

    let deliveries =
        Backlog.deliveries relaxation
        |> Array.map (fun each ->
            { each with
                Jobs = each.Jobs |> Array.filter (fun (struct (job, _)) -> isFree[job]) })
        |> Array.filter (fun each -> each.Jobs.Length > 0)

    /// The multipliers are each machine's prices, and then each delivery's split.
    let firstShares =
        deliveries
        |> Array.scan (fun first each -> first + each.Jobs.Length) (stride * rooms.Length)

    let shareOf = Array.create isFree.Length -1
    let dues = Array.create isFree.Length infinity

    do
        for index, delivery in Array.indexed deliveries do
            for rank, struct (job, lead) in Array.indexed delivery.Jobs do
                shareOf[job] <- firstShares[index] + rank
                dues[job] <- delivery.Due - lead

    let priced (job: int) (case: BestCase) =
        sliced[case.Machine].Price(case, spending case, ShopRelaxation.soonestEnd relaxation job case, dues[job])

    let choices =
        relaxation.Free
        |> Array.map (fun job -> Array.map (priced job) relaxation.Cases[job])

    /// For each short range of makespans: its least cost, and the most room that it leaves each machine.
    let makespans =
        if latest = infinity then
            [| Objective.ofMakespan relaxation.Problem makespan, widths |> Array.map (fun width -> float slices * width) |]
        else
            let edge (rank: int) =
                makespan
                * Math.Pow(max 1.0 (latest / makespan), float rank / float BoundTuning.makespanRanges)

            Array.init BoundTuning.makespanRanges (fun rank ->
                Objective.ofMakespan relaxation.Problem (edge rank),
                rooms |> Array.map (fun room -> room.Linear(edge (rank + 1))))

    let perWidth = widths |> Array.map (fun width -> 1.0 / width)
    let sums = Array.zeroCreate<float> (stride * rooms.Length)

    /// The price of a machine's room up to a place.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.PriceTo(prices: float[], machine: int, place: float) : float =
        let slice =
            Double.ConvertToIntegerNative<int>(Double.MinNative(place * perWidth[machine], float slices))

        sums[machine * stride + slice]
        + prices[machine * stride + slice] * (place - float slice * widths[machine])

    member private _.Use(slope: float[], machine: int, from: float, until: float, sign: float) : unit =
        let width = widths[machine]

        for slice in int (min (from / width) (float slices)) .. int (min (until / width) (float slices)) do
            let closes =
                if slice = slices then until else Math.Min(until, float (slice + 1) * width)

            let index = machine * stride + slice
            slope[index] <- slope[index] + sign * (closes - Math.Max(from, float slice * width))

    /// The likely size of a price. It grows with the cost of lateness and the queue at a machine, with the cost of
    /// time, and with what a unit of room spends.
    member _.Scale: float =
        let cases, machines = Array.concat choices, float rooms.Length
        let count = float (max 1 deliveries.Length)

        BoundTuning.latenessScale * (deliveries |> Array.sumBy _.LateCost) / count
        * sqrt (max 4.0 (count / machines))
        + relaxation.Problem.TimeCost / machines
        + BoundTuning.spendingScale * (cases |> Array.sumBy _.Spending)
          / max 1e-9 (cases |> Array.sumBy _.Size)

    /// No prices, and each delivery's cost on its last job.
    member _.Start: float[] =
        let point = Array.zeroCreate (Array.last firstShares)

        deliveries
        |> Array.iteri (fun index each -> point[firstShares[index + 1] - 1] <- each.LateCost)

        point

    member _.Project(point: float[]) : unit =
        for machine in 0 .. rooms.Length - 1 do
            SubgradientAscent.projectFalling point (machine * stride) stride

            if latest = infinity then
                point[machine * stride + slices] <- 0.0

        for index in 0 .. deliveries.Length - 1 do
            if deliveries[index].Jobs.Length = 1 then
                point[firstShares[index]] <- deliveries[index].LateCost
            else
                SubgradientAscent.projectOnSimplex
                    deliveries[index].LateCost
                    point
                    firstShares[index]
                    deliveries[index].Jobs.Length

    /// The bound at these multipliers, without the fixed steps and the unavoidable lateness. It fills in a subgradient.
    member this.Evaluate(budget: Budget, point: float[], slope: float[]) : float =
        let mutable total = -rebate
        let mutable tried = 3 * point.Length + makespans.Length * rooms.Length
        Array.Clear slope

        for machine in 0 .. rooms.Length - 1 do
            for index in machine * stride .. machine * stride + slices - 1 do
                sums[index + 1] <- sums[index] + point[index] * widths[machine]

        for rank in 0 .. choices.Length - 1 do
            let share = shareOf[relaxation.Free[rank]]
            let lateCost = if share < 0 then 0.0 else point[share]
            let mutable least = infinity
            let mutable chosen = choices[rank][0]
            let mutable chosenAt = 0

            for case in choices[rank] do
                let mutable at = 0

                while at < case.Places.Length && case.Spending + lateCost * case.Delays[at] < least do
                    let place = case.Places[at]

                    let price =
                        this.PriceTo(point, case.Machine, place)
                        - this.PriceTo(point, case.Machine, place - case.Size)

                    let cost = case.Spending + lateCost * case.Delays[at] + price

                    if cost < least then
                        least <- cost
                        chosen <- case
                        chosenAt <- at

                    at <- at + 1

                tried <- tried + at + 3

            total <- total + least
            this.Use(slope, chosen.Machine, chosen.Places[chosenAt] - chosen.Size, chosen.Places[chosenAt], 1.0)

            if share >= 0 then
                slope[share] <- chosen.Delays[chosenAt]

        let mutable least = infinity
        let mutable available = snd makespans[0]

        for cost, room in makespans do
            let mutable net = cost

            for machine in 0 .. room.Length - 1 do
                net <- net - this.PriceTo(point, machine, room[machine])

            if net < least then
                least <- net
                available <- room

        for machine in 0 .. rooms.Length - 1 do
            this.Use(slope, machine, 0.0, available[machine], -1.0)

        budget.Spend(12.0 * float tried)

        // The margin covers rounding, since the terms can be far larger than their sum.
        total + least - 1e-11 * (abs total + abs least)

[<RequireQualifiedAccess>]
module internal CapacityPrices =
    /// The work of setting the relaxation up. It is infinite where the ideal machine stands in for real ones.
    let setUpWork (relaxation: ShopRelaxation) : float =
        let isIdeal (cases: BestCase[]) =
            cases[0].Machine = relaxation.Problem.Machines.Length

        if Array.exists isIdeal relaxation.Cases then
            infinity
        else
            1e4
            * float (Array.sumBy Array.length relaxation.Cases + 4 * relaxation.Machines.Length)

    /// A bound on the objective, given a bound on the `makespan` that is above 0, and the `value` of some plan.
    let bound
        (budget: Budget)
        (relaxation: ShopRelaxation)
        (rooms: MachineRoom[])
        (makespan: float)
        (value: float)
        : float =
        let certain = relaxation.FixedSpending + Backlog.unavoidable relaxation

        let latest =
            ShopRelaxation.makespanFor relaxation (value - certain - LeastSpending.bound relaxation rooms)

        let dual = CapacityDual(relaxation, rooms, makespan, latest)
        budget.Spend(setUpWork relaxation)

        let highest =
            SubgradientAscent.maximise
                budget
                dual.Scale
                (value - certain)
                dual.Project
                (fun point slope -> dual.Evaluate(budget, point, slope))
                dual.Start

        // A budget that is over at once leaves no value at all.
        min value (certain + max 0.0 highest)
