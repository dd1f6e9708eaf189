/// Binary search on a test that is false up to some point and true from there on.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.BinarySearch

/// The least index in `low` .. `high` - 1 that passes, or `high` if none does.
let inline first (low: int) (high: int) ([<InlineIfLambda>] passes: int -> bool) : int =
    let mutable lower = low
    let mutable upper = high

    while lower < upper do
        let middle = lower + ((upper - lower) >>> 1)
        if passes middle then upper <- middle else lower <- middle + 1

    lower

/// Bisection: narrows (`low`, `high`), where `low` fails and `high` passes, until it is `tolerance` wide.
let inline narrow
    (tolerance: float)
    (low: float)
    (high: float)
    ([<InlineIfLambda>] passes: float -> bool)
    : struct (float * float) =
    let mutable lower = low
    let mutable upper = high
    let mutable middle = 0.5 * (low + high)

    while upper - lower > tolerance && middle > lower && middle < upper do
        if passes middle then upper <- middle else lower <- middle
        middle <- 0.5 * (lower + upper)

    struct (lower, upper)
