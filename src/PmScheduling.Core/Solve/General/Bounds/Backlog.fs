namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// A job whose lateness costs, with the jobs that count as work towards it.
[<NoEquality; NoComparison>]
type internal Delivery =
    {
        LateCost: float
        /// The due date, or the soonest end if that is later.
        Due: float
        /// Each with the least time between its end and the delivery's. The delivered job is last.
        Jobs: struct (int * float)[]
    }

/// A bound on lateness. Weighted tardiness is the integral over time of the weight that is due and not done. At each
/// time, no more weight can be done than a fractional knapsack packs in the machines' room so far.
[<RequireQualifiedAccess>]
module internal Backlog =
    /// A job without a cost of its own counts towards the delivery that needs it soonest.
    let deliveries (relaxation: ShopRelaxation) : Delivery[] =
        let jobs = relaxation.Problem.Jobs

        let isPriced (job: int) =
            jobs[job].LateCost > 0.0 && jobs[job].Due < infinity

        let owners = Array.init jobs.Length (fun job -> if isPriced job then job else -1)
        let leads = Array.zeroCreate<float> jobs.Length
        let due (job: int) = max jobs[job].Due relaxation.Ends[job]

        for job in relaxation.Order |> Array.rev do
            for before in jobs[job].After do
                let lead = leads[job] + ShopRelaxation.shortest relaxation job + jobs[job].Lag

                if
                    owners[job] >= 0
                    && not (isPriced before)
                    && (owners[before] < 0
                        || due owners[job] - lead < due owners[before] - leads[before])
                then
                    owners[before] <- owners[job]
                    leads[before] <- lead

        relaxation.Order
        |> Array.filter (fun job -> owners[job] >= 0)
        |> Array.groupBy (Array.get owners)
        |> Array.map (fun (owner, members) ->
            { LateCost = jobs[owner].LateCost
              Due = due owner
              Jobs = members |> Array.map (fun job -> struct (job, leads[job])) })

    /// The cost of the lateness that jobs have even at their soonest ends.
    let unavoidable (relaxation: ShopRelaxation) : float =
        relaxation.Ends |> Array.mapi (ShopRelaxation.lateCost relaxation) |> Array.sum

    /// The cost of lateness beyond the `unavoidable`, up to time `until`, with these weights on the machines.
    let bound
        (relaxation: ShopRelaxation)
        (rooms: MachineRoom[])
        (all: Delivery[])
        (until: float)
        (weights: float[])
        : float =
        let jobSizes = WeightedLoad.sizes relaxation rooms weights

        let sizeOf (delivery: Delivery) =
            delivery.Jobs |> Array.sumBy (fun (struct (job, _)) -> jobSizes[job])

        let order =
            all
            |> Array.map (fun delivery -> sizeOf delivery / delivery.LateCost)
            |> RadixSort.ascending

        let column (figure: Delivery -> float) =
            order |> Array.map (fun index -> figure all[index])

        let sizes, costs, dues = column sizeOf, column _.LateCost, column _.Due
        let first = Array.fold min until dues
        let steps = BoundTuning.backlogSteps all.Length rooms.Length
        let width = (until - first) / float steps
        let mutable total = 0.0

        for step in 0 .. steps - 1 do
            let time = first + float step * width
            let mutable room = 0.0

            for machine in 0 .. rooms.Length - 1 do
                if time + width > rooms[machine].Opens then
                    room <- room + weights[machine] * rooms[machine].Linear(time + width) * (1.0 + 1e-12)

            for index in 0 .. sizes.Length - 1 do
                if dues[index] <= time then
                    if sizes[index] > room then
                        total <- total + width * costs[index] * (1.0 - room / sizes[index])

                    room <- Double.MaxNative(0.0, room - sizes[index])

        total
