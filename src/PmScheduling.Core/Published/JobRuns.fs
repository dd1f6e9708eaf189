namespace PmScheduling.Core.Published

open PmScheduling.Core

/// One machine's jobs, grouped into runs with a PM between each two. The first run starts at the machine's age, and
/// is empty if the machine starts with a PM. Without releases, the end depends only on the loads of the runs.
type internal JobRuns = int[][]

[<RequireQualifiedAccess>]
module internal JobRuns =
    let load (jobs: Job[]) (run: int[]) : float =
        run |> Array.sumBy (fun job -> jobs[job].Duration)

    let toSequence (runs: JobRuns) : int[] =
        [| for index in 0 .. runs.Length - 1 do
               if index > 0 && runs[index].Length > 0 then
                   Item.Pm

               yield! runs[index] |]

    /// The PMs and repairs of `load` on a new machine if PMs may interrupt jobs: EMS_k of 5.2.5, less the load.
    let preemptiveDowntime (machine: Machine) (load: float) : float =
        let ideal = load / Wear.bestInterval machine

        let downtime (runs: float) =
            (runs - 1.0) * machine.PmTime
            + runs * Quantities.repairs machine 0.0 (load / runs)

        min (downtime (max 1.0 (floor ideal))) (downtime (max 1.0 (ceil ideal)))
