/// Makespan bounds from the way whole jobs pack into machines, with wear left aside.
/// Each takes durations in ascending order and gives the least load of the fullest machine.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.PackingBounds

open PmScheduling.Core

/// Of the l longest jobs, the k = l mod m machines that hold the most hold at least k·⌈l/m⌉ of them,
/// and those are no shorter than the shortest of the l.
let byCount (ascending: float[]) (machineCount: int) : float =
    let before = Array.scan (+) 0.0 ascending
    let mutable bound = 0.0

    for longest in 1 .. ascending.Length do
        let fullest = (longest - 1) % machineCount + 1
        let held = fullest * ((longest - 1) / machineCount + 1)
        let first = ascending.Length - longest
        bound <- max bound ((before[first + held] - before[first]) / float fullest)

    // The differences of long sums carry their rounding error.
    bound * (1.0 - 1e-11)

/// True if the jobs provably need more than `machineCount` machines of `capacity`. For each threshold e, a job over
/// capacity − e fills a machine that no job of e or more can join.
let private overflows (ascending: float[]) (before: float[]) (machineCount: int) (capacity: float) : bool =
    let mutable found = false
    let mutable alone = ascending.Length
    let mutable small = 0

    while not found && small < ascending.Length && 2.0 * ascending[small] <= capacity do
        while alone > small && ascending[alone - 1] + ascending[small] > capacity do
            alone <- alone - 1

        let shared = float (machineCount - (ascending.Length - alone))
        found <- before[alone] - before[small] > shared * capacity + 1e-11 * before[ascending.Length]
        small <- small + 1

    found

/// The greatest capacity from `known` up that bisection can refute; the fullest machine holds more than it.
let bySize (ascending: float[]) (machineCount: int) (known: float) : float option =
    let before = Array.scan (+) 0.0 ascending
    let refuted = overflows ascending before machineCount

    if ascending.Length = 0 || not (refuted known) then
        None
    else
        let high = known + Array.last ascending

        let struct (low, _) =
            BinarySearch.narrow (1e-11 * known) known high (refuted >> not)

        Some low
