/// A change of time scale that takes speeds and calendars out of a problem. A machine's own time stands still while it
/// is closed, and runs at its speed while it is open. If its PMs pause with its jobs, then in its own time it is a
/// machine of speed 1 that is always open, on which a job's work is its `Duration`.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.OwnTime

open System.Runtime.CompilerServices
open PmScheduling.Core

let isClockTime (machine: Machine) : bool =
    machine.Speed = 1.0 && machine.Calendar.IsAlwaysOpen

let isShared (machines: Machine[]) : bool =
    machines
    |> Array.forall (fun machine -> machine.Speed = machines[0].Speed && machine.Calendar = machines[0].Calendar)

[<MethodImpl(MethodImplOptions.AggressiveInlining)>]
let ofClock (machine: Machine) (time: float) : float =
    machine.Speed
    * (if machine.Calendar.IsAlwaysOpen then time else machine.Calendar.OpenTime time)

/// The earliest clock time at which the machine's own time is `own`.
let toClock (machine: Machine) (own: float) : float =
    if machine.Calendar.IsAlwaysOpen then
        own / machine.Speed
    else
        machine.Calendar.ClockAt(own / machine.Speed)

/// When a machine that has jobs ends. Jobs of no length wait for no calendar, but do wait for the machine.
let finish (machine: Machine) (own: float) : float = max machine.Ready (toClock machine own)

/// The most own time that work which ends by `time` can take. A bound needs the calendar's slack, or a load that just
/// fills a week could, by rounding, be held to need the weekend too.
let atMost (machine: Machine) (time: float) : float =
    if machine.Calendar.IsAlwaysOpen then
        ofClock machine time
    else
        ofClock machine time * (1.0 + 1e-12) + 2.0 * Calendar.Slack * machine.Speed

/// The machine as it is in its own time.
let machine (given: Machine) : Machine =
    if isClockTime given then
        given
    else
        { given with
            Scale = given.Speed * given.Scale
            PmTime = given.Speed * given.PmTime
            RepairTime = given.Speed * given.RepairTime
            Age = given.Speed * given.Age
            Ready = ofClock given given.Ready
            Speed = 1.0
            Calendar = Calendars.alwaysOpen
            PmCalendar = Calendars.alwaysOpen }

/// The preemptive capacity by a clock time, in the machine's own units.
let capacity (given: Machine) (time: float) : Capacity =
    Preemptive.capacity (machine given) (atMost given time)

/// The preemptive horizon of a sum of durations, in clock time.
let horizon (machines: Machine[]) (load: float) : float =
    let capacityOf (given: Machine) =
        let own = machine given

        fun (time: float) ->
            let fit = Preemptive.capacity own (atMost given time)
            let isOpen = given.Calendar.StretchAt(time).From <= time
            struct (fit.Load, (if isOpen then given.Speed / Wear.pace own fit.EndAge else 0.0))

    Preemptive.horizonWith capacityOf machines load

/// Raises `known` by bisection to just below the first clock time that `suffices`, if there is one.
let leastTime (known: float) (suffices: float -> bool) : float =
    match
        Seq.initInfinite (fun step -> max known 1e-9 * 2.0 ** float step)
        |> Seq.truncate 600
        |> Seq.tryFind suffices
    with
    | Some high when high > known ->
        let struct (low, _) = BinarySearch.narrow (1e-13 * high) known high suffices
        low
    | _ -> known
