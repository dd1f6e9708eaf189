/// A makespan bound by surrogate relaxation, which is the dual of the linear program for unrelated machines. Give each
/// machine a weight: the jobs, each where its weighted size is least, must fit in the weighted sum of the rooms.
/// Any weights give a true bound. Multiplicative updates look for good ones.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.WeightedLoad

open System
open PmScheduling.Core

/// The weights that are best where machines differ only in speed and wear.
let bySpeed (relaxation: ShopRelaxation) (rooms: MachineRoom[]) : float[] =
    rooms
    |> Array.mapi (fun index room -> relaxation.Machines[index].Speed / room.Pace)

/// Fills `sizes` with each job's least weighted size, and `loads` with the sizes that this puts on each machine.
let private assign
    (relaxation: ShopRelaxation)
    (rooms: MachineRoom[])
    (weights: float[])
    (sizes: float[])
    (loads: float[])
    : unit =
    let perSetup = Array.append weights [| Array.min weights |]

    let perWork =
        Array.map2 (fun weight (room: MachineRoom) -> weight * room.Pace) weights rooms
        |> ShopRelaxation.withIdealPrice relaxation.Problem.Machines

    Array.Clear loads

    for job in relaxation.Free do
        let mutable least = infinity
        let mutable chosen = 0

        for case in relaxation.Cases[job] do
            let size =
                perWork[case.Machine] * case.Work
                + perSetup[case.Machine] * (case.Setup + case.FamilySetup)

            if size < least then
                least <- size
                chosen <- case.Machine

        sizes[job] <- least
        loads[chosen] <- loads[chosen] + least / perSetup[chosen]

/// Each job's least weighted size. A fixed job has none.
let sizes (relaxation: ShopRelaxation) (rooms: MachineRoom[]) (weights: float[]) : float[] =
    let result = Array.zeroCreate relaxation.Cases.Length
    assign relaxation rooms weights result (Array.zeroCreate (rooms.Length + 1))
    result

let private roomsAt (rooms: MachineRoom[]) (makespan: float) : float[] =
    rooms |> Array.map (fun room -> room.By(makespan - room.Demand.Tail))

let private dot (weights: float[]) (amounts: float[]) : float =
    let mutable sum = 0.0

    for index in 0 .. weights.Length - 1 do
        sum <- sum + weights[index] * amounts[index]

    sum

/// The latest makespan, from `known` on, at which `load` does not fit.
let private horizon (rooms: MachineRoom[]) (weights: float[]) (load: float) (known: float) : float =
    let fits (makespan: float) =
        dot weights (roomsAt rooms makespan) >= load

    let mutable low = known
    let mutable high = 1.01 * known + 1e-9

    while not (fits high) && high < 1e300 do
        let next = high + 4.0 * (high - low)
        low <- high
        high <- next

    let struct (refuted, _) = BinarySearch.narrow (1e-12 * high) low high fits
    refuted

/// About what one round costs.
let roundWork (relaxation: ShopRelaxation) : float =
    4.0 * float (Array.sumBy Array.length relaxation.Cases)
    + 300.0 * float relaxation.Machines.Length

/// The bound, no lower than `known`, after at most `rounds` updates; and the weights that came nearest to raising it.
let bound
    (budget: Budget)
    (rounds: int)
    (relaxation: ShopRelaxation)
    (rooms: MachineRoom[])
    (known: float)
    : float * float[] =
    let weights = bySpeed relaxation rooms

    let jobSizes, loads =
        Array.zeroCreate relaxation.Cases.Length, Array.zeroCreate (rooms.Length + 1)

    let work = roundWork relaxation
    let mutable best = known
    let mutable available = roomsAt rooms known
    let mutable bestWeights = Array.copy weights
    let mutable bestFill = 0.0
    let mutable round = 0

    // Jobs on the ideal machine do not show which machine is too full.
    while round = 0
          || (round <= rounds
              && not budget.IsOver
              && loads[rooms.Length] = 0.0
              && bestFill > 0.0) do
        assign relaxation rooms weights jobSizes loads
        let load = Array.sum jobSizes * (1.0 - 1e-12)

        if load > dot weights available then
            best <- horizon rooms weights load best
            available <- roomsAt rooms best
            budget.Spend(5e3 * float rooms.Length)

        let fill = min 1.0 (load / max 1e-300 (dot weights available))

        if fill > bestFill * (1.0 - 1e-9) then
            bestFill <- fill
            bestWeights <- Array.copy weights

        let step =
            Annealing.temperature
                BoundTuning.firstWeightStep
                BoundTuning.lastWeightStep
                (float round / float (max 1 rounds))

        let scale = max 1e-300 (Array.average available)

        for machine in 0 .. rooms.Length - 1 do
            let excess =
                Math.Clamp((loads[machine] - fill * available[machine]) / scale, -1.0, 1.0)

            weights[machine] <- Math.Clamp(weights[machine] * exp (step * excess), 1e-30, 1e30)

        budget.Spend work
        round <- round + 1

    best, bestWeights
