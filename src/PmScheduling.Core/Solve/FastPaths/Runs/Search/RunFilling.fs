/// Best fit decreasing on one machine: orders its jobs and places its PMs, by filling runs of the best length.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.RunFilling

open System
open PmScheduling.Core

/// The age at which the current run should end, if `load` is left to do in equal runs. Below `age` it means "PM now".
let private targetAge (machine: Machine) (interval: float) (age: float) (load: float) : float =
    let wearOf (runs: float) =
        let length = (age + load) / runs
        runs * (machine.PmTime + machine.RepairTime * Wear.hazard machine length)

    let fewer = Math.Clamp(floor ((age + load) / interval), 1.0, 1e9)

    if interval >= machine.MaxAge && Upkeep.hasMaxAge machine then
        machine.MaxAge
    else
        min
            machine.MaxAge
            ((age + load)
             / (if wearOf (fewer + 1.0) < wearOf fewer then fewer + 1.0 else fewer))

/// How many of the ascending durations are at most `limit`.
let private countUpTo (ascending: float[]) (limit: float) : int =
    BinarySearch.first 0 ascending.Length (fun rank -> ascending[rank] > limit)

let private fill (jobs: Job[]) (given: Machine) (assigned: int[]) : int[] =
    let machine = OwnTime.machine given
    let release (job: int) = OwnTime.ofClock given jobs[job].Release
    let byDuration = Array.copy assigned
    let ascending = byDuration |> Array.map (fun job -> jobs[job].Duration)
    Array.Sort(ascending, byDuration)
    let arrivals = Array.init assigned.Length id
    let releases = byDuration |> Array.map release
    Array.Sort(releases, arrivals)

    let interval = Wear.bestInterval machine
    let waiting = RankSet assigned.Length
    let sequence = ResizeArray<int>(2 * assigned.Length)
    let mutable arrived = 0
    let mutable clock = machine.Ready
    let mutable age = machine.Age
    let mutable left = Array.sum ascending
    let mutable target = targetAge machine interval age left

    for _ in 1 .. assigned.Length do
        let idle = waiting.AtOrBelow(assigned.Length - 1) < 0
        let now = if idle then max clock releases[arrived] else clock

        while arrived < assigned.Length && releases[arrived] <= now do
            waiting.Add arrivals[arrived]
            arrived <- arrived + 1

        // A job that overshoots the target by less than half its length is still better than an early PM.
        let longestUpTo (room: float) =
            waiting.AtOrBelow(countUpTo ascending room - 1)

        let room = machine.MaxAge - age
        let mutable rank = longestUpTo (min room (1.02 * target - age))

        if rank < 0 then
            rank <- longestUpTo (min room (1.5 * (target - age)))

        if age > 0.0 && (rank < 0 || now - clock >= machine.PmTime && now > clock) then
            let gain = Wear.span machine age left - Wear.span machine 0.0 left

            let isRequired =
                rank < 0 && ascending[waiting.AtOrBelow(assigned.Length - 1)] > room

            if isRequired || gain > machine.PmTime - (now - clock) then
                sequence.Add Item.Pm
                clock <- clock + machine.PmTime
                age <- 0.0
                target <- targetAge machine interval 0.0 left

        if rank < 0 || age = 0.0 then
            rank <- waiting.AtOrBelow(assigned.Length - 1)

        waiting.Remove rank
        sequence.Add byDuration[rank]
        clock <- max clock (release byDuration[rank]) + Wear.span machine age ascending[rank]
        age <- age + ascending[rank]
        left <- max 0.0 (left - ascending[rank])

    sequence.ToArray()

/// `assigned` is in an order that suits the releases, and keeps it on a machine that takes no PMs.
let sequence (jobs: Job[]) (machine: Machine) (assigned: int[]) : int[] =
    if Upkeep.takesPm machine && assigned.Length > 0 then
        fill jobs machine assigned
    else
        assigned
