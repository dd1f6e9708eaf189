namespace PmScheduling.Core.Runs

open System.Numerics

/// A set of the numbers 0 .. size - 1 that finds the next member downwards quickly: a bit set with a summary on top.
[<Sealed>]
type internal RankSet(size: int) =
    let words: uint64[] = Array.zeroCreate (size / 64 + 1)
    let summary: uint64[] = Array.zeroCreate (size / 4096 + 1)

    let highestUpTo (word: uint64) (bit: int) =
        bit - BitOperations.LeadingZeroCount(word <<< (63 - bit))

    member _.Add(rank: int) : unit =
        words[rank / 64] <- words[rank / 64] ||| (1UL <<< rank)
        summary[rank / 4096] <- summary[rank / 4096] ||| (1UL <<< (rank / 64))

    member _.Remove(rank: int) : unit =
        words[rank / 64] <- words[rank / 64] &&& ~~~(1UL <<< rank)

        if words[rank / 64] = 0UL then
            summary[rank / 4096] <- summary[rank / 4096] &&& ~~~(1UL <<< (rank / 64))

    /// The greatest member that is at most `rank`, or -1.
    member _.AtOrBelow(rank: int) : int =
        if rank < 0 then
            -1
        elif highestUpTo words[rank / 64] (rank % 64) >= 0 then
            rank / 64 * 64 + highestUpTo words[rank / 64] (rank % 64)
        else
            let mutable word = rank / 64 - 1

            while word >= 0 && highestUpTo summary[word / 64] (word % 64) < 0 do
                word <- word / 64 * 64 - 1

            if word < 0 then
                -1
            else
                let found = word / 64 * 64 + highestUpTo summary[word / 64] (word % 64)
                found * 64 + highestUpTo words[found] 63
