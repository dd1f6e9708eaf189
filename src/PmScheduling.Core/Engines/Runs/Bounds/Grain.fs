/// Without wear, every plan's makespan is a whole number of grains: the greatest common divisor of the data.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Grain

open System
open PmScheduling.Core

/// The grain, or 0 if machines lose time to failures or the data have more than four decimals.
let ofProblem (problem: Problem) : float =
    let divisorAt (scale: float) =
        let mutable divisor = 0L
        let mutable whole = true
        let mutable index = 0
        let count = problem.Jobs.Length

        while whole && index < 2 * count + problem.Machines.Length do
            let time =
                if index < count then problem.Jobs[index].Duration
                elif index < 2 * count then problem.Jobs[index - count].Release
                else problem.Machines[index - 2 * count].Ready

            let scaled = time * scale
            whole <- scaled < 1e12 && abs (scaled - Math.Round scaled) <= 1e-14 * scaled
            divisor <- Divisors.gcd (int64 (Math.Round scaled)) divisor
            index <- index + 1

        if whole then Some(float divisor / scale) else None

    if Array.exists Wear.losesTime problem.Machines then
        0.0
    else
        List.tryPick divisorAt [ 1.0; 1e4 ] |> Option.defaultValue 0.0

/// The first whole number of grains at or above `bound`, forgiving its rounding error.
let roundUp (grain: float) (bound: float) : float =
    if grain = 0.0 then
        bound
    else
        max bound (grain * ceil (bound / grain * (1.0 - 1e-10)))
