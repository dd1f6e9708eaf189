/// Least-significant-digit radix sort.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.RadixSort

open System

[<Literal>]
let private DigitBits = 11

/// The indices of `keys` from least to greatest, with ties in index order. The library's sort is not
/// stable, and takes several times as long on a million keys, during which nothing can be stopped.
let ascending (keys: float[]) : int[] =
    let count = keys.Length
    let mask = (1 <<< DigitBits) - 1
    let starts = Array.zeroCreate<int> (mask + 2)
    let mutable codes = Array.zeroCreate<uint64> count
    let mutable order = Array.zeroCreate<int> count
    let mutable spareCodes = Array.zeroCreate<uint64> count
    let mutable spareOrder = Array.zeroCreate<int> count
    let mutable varying = 0UL

    for index in 0 .. count - 1 do
        let bits = BitConverter.DoubleToInt64Bits(keys[index] + 0.0)
        codes[index] <- uint64 (bits ^^^ ((bits >>> 63) ||| Int64.MinValue))
        order[index] <- index
        varying <- varying ||| (codes[index] ^^^ codes[0])

    for shift in 0..DigitBits..63 do
        if int (varying >>> shift) &&& mask <> 0 then
            Array.Clear starts

            for code in codes do
                let next = (int (code >>> shift) &&& mask) + 1
                starts[next] <- starts[next] + 1

            for digit in 1..mask do
                starts[digit] <- starts[digit] + starts[digit - 1]

            for index in 0 .. count - 1 do
                let digit = int (codes[index] >>> shift) &&& mask
                spareCodes[starts[digit]] <- codes[index]
                spareOrder[starts[digit]] <- order[index]
                starts[digit] <- starts[digit] + 1

            let usedCodes = codes
            let usedOrder = order
            codes <- spareCodes
            order <- spareOrder
            spareCodes <- usedCodes
            spareOrder <- usedOrder

    order
