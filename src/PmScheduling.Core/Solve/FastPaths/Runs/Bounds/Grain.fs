/// Without wear, every machine ends after a whole number of grains of its own time. The grain is the greatest common
/// divisor of the data.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Grain

open System
open PmScheduling.Core

/// The grain. It is 0 if machines lose time to failures, if a release falls at different own times on different
/// machines, or if the data have more than four decimals.
let ofProblem (problem: Problem) : float =
    let machines = problem.Machines

    let divisorAt (times: float[]) (scale: float) =
        let isWhole (time: float) =
            time * scale < 1e12
            && abs (time * scale - Math.Round(time * scale)) <= 1e-14 * time * scale

        if Array.forall isWhole times then
            Some(
                float (
                    times
                    |> Array.fold (fun divisor time -> Divisors.gcd (int64 (Math.Round(time * scale))) divisor) 0L
                )
                / scale
            )
        else
            None

    if
        Array.exists Wear.losesTime machines
        || (Problem.hasReleases problem && not (OwnTime.isShared machines))
    then
        0.0
    else
        let times =
            Array.concat
                [ problem.Jobs |> Array.map _.Duration
                  problem.Jobs |> Array.map (fun job -> OwnTime.ofClock machines[0] job.Release)
                  machines |> Array.map (fun machine -> OwnTime.ofClock machine machine.Ready) ]

        List.tryPick (divisorAt times) [ 1.0; 1e4 ] |> Option.defaultValue 0.0

/// The first time from `bound` on at which a machine can end, forgiving the bound's rounding error.
let roundUp (machines: Machine[]) (grain: float) (bound: float) : float =
    let nextEnd (machine: Machine) =
        OwnTime.toClock machine (grain * ceil (OwnTime.ofClock machine bound / grain * (1.0 - 1e-10)))

    if grain = 0.0 then
        bound
    else
        max bound (Array.min (Array.map nextEnd machines))
