[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Divisors

/// Euclid's algorithm.
[<TailCall>]
let rec gcd (first: int64) (second: int64) : int64 =
    if second = 0L then first else gcd second (first % second)
