namespace PmScheduling.Core

open System.Runtime.CompilerServices

/// The SplitMix64 generator. Unlike System.Random it is cheap to seed, gives each
/// (seed, stream) pair its own sequence, and cannot change with the runtime.
[<Sealed>]
type internal Rng(seed: int, stream: int) =
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static let mix (value: uint64) : uint64 =
        let first = (value ^^^ (value >>> 30)) * 0xBF58476D1CE4E5B9UL
        let second = (first ^^^ (first >>> 27)) * 0x94D049BB133111EBUL
        second ^^^ (second >>> 31)

    let mutable state = mix ((uint64 (uint32 seed) <<< 32) ||| uint64 (uint32 stream))

    member _.NextBits() : uint64 =
        state <- state + 0x9E3779B97F4A7C15UL
        mix state

    /// Uniform on 0 .. count - 1.
    member this.Next(count: int) : int =
        int (((this.NextBits() >>> 32) * uint64 count) >>> 32)

    /// Uniform on [0, 1).
    member this.NextFloat() : float =
        float (int64 (this.NextBits() >>> 11)) * (1.0 / 9007199254740992.0)

    /// True with the probability `share`.
    member this.Chance(share: float) : bool = this.NextFloat() < share
