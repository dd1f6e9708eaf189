/// Lexicographic minimax: among plans of equal makespan, pulls in the next latest machine, and so on down.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Tidying

open PmScheduling.Core

/// True if the first plan's ends, from the latest down, come before the second's by more than rounding.
let precedes (first: float[]) (second: float[]) : bool =
    let noise = 1e-12 * Array.max second

    Array.zip (Array.sortDescending first) (Array.sortDescending second)
    |> Array.tryFind (fun (own, other) -> abs (own - other) > noise)
    |> Option.exists (fun (own, other) -> own < other)

/// Holds the `level` latest machines to their ends, and anneals for the makespan of the others.
let private pullIn
    (instance: MakespanInstance)
    (level: int)
    (work: float)
    (plan: Sequences)
    (control: Control)
    (rng: Rng)
    : Sequences =
    let ends = Timeline.machineValues instance.Problem plan
    let order = RadixSort.ascending (Array.map (~-) ends)
    let next = ends[order[level]]

    // Without wear or idle time the load is fixed, so the others cannot all end below their mean.
    let mean = order |> Array.skip level |> Array.averageBy (Array.get ends)

    let grain =
        if Array.forall OwnTime.isClockTime instance.Problem.Machines then
            instance.Grain
        else
            0.0

    if ends[order[0]] - next <= grain && next - mean < grain then
        plan
    else
        let heats, purpose =
            Heat.draw rng instance (Tuning.Tidying.heatFactor * work), RunAnnealing.Hold(Array.take level order)

        (RunAnnealing.run (Budget(control, work)) rng instance heats purpose plan).Improved
        |> Option.defaultValue plan

let private descend
    (instance: MakespanInstance)
    (work: float)
    (plan: Sequences)
    (control: Control)
    (rng: Rng)
    : Sequences =
    let still =
        { Temperature = 0.0; Softness = 1e-6 * instance.Typical; BusyPrice = 0.0 }

    (RunAnnealing.run (Budget(control, work)) rng instance (still, still) RunAnnealing.Descend plan).Last

/// Spends about `work`, on anneals and then a descent. The makespan never rises by more than rounding.
let run (control: Control) (rng: Rng) (instance: MakespanInstance) (work: float) (start: Sequences) : Sequences =
    let jobCount = instance.Problem.Jobs.Length

    let levels =
        List.min
            [ Tuning.Tidying.mostLevels
              start.Length - 1
              jobCount
              int (work / (Tuning.Tidying.leastWorkPerJob * float jobCount)) ]

    let endsOf = Timeline.machineValues instance.Problem

    let tidier (held: Sequences) (found: Sequences) =
        if precedes (endsOf found) (endsOf held) then found else held

    let improve (share: float) (step: Sequences -> Control -> Rng -> Sequences) (plan: Sequences) =
        let stage = Control.stage share control

        Restarts.fork control rng (min 2 (Restarts.chains control 2)) (fun _ -> step plan stage)
        |> Array.fold (ValueOption.fold tidier) plan

    let pullInLevel (plan: Sequences) (level: int) =
        improve (1.0 / float (levels - level + 2)) (pullIn instance level (work / float (3 * levels))) plan

    List.fold pullInLevel start [ 1..levels ]
    |> improve 1.0 (descend instance (work / 6.0))
