/// Brent's method and golden-section search, for functions of one variable.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Fitting.LineSearch

open System
open MathNet.Numerics.RootFinding

[<Literal>]
let private GoldenSteps = 30

/// Rounding can keep the function from ever getting small enough; the last bracket is then as good as it gets.
let root (func: float -> float) (lower: float) (upper: float) : float =
    Brent.TryFindRoot(Func<float, float> func, lower, upper, 1e-11, 200) |> snd

/// Where a function with one peak is greatest, and its value there. Math.NET's search would step outside the range.
let peak (func: float -> float) (lower: float) (upper: float) : float * float =
    let share = (3.0 - sqrt 5.0) / 2.0

    // The peak lies between `near` and `far`, and `inner` is the best point so far.
    let narrow (near: float, inner: float, far: float, best: float) (_: int) =
        let probe = inner + share * (far - inner)
        let value = func probe
        if value > best then inner, probe, far, value else probe, inner, near, best

    let start = lower + share * (upper - lower)

    let _, place, _, best =
        List.fold narrow (lower, start, upper, func start) [ 1..GoldenSteps ]

    place, best
