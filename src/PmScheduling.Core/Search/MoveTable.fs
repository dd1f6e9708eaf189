namespace PmScheduling.Core

/// Roulette-wheel selection of a named move, in one look-up. Weights are rounded to 1/256 of their sum.
[<Sealed>]
type internal MoveTable<'Move>(weights: ('Move * float) list) =
    let slots =
        let moves, reached =
            weights |> List.map fst, weights |> List.scan (fun sum (_, weight) -> sum + weight) 0.0

        let total = List.last reached

        Array.init 256 (fun slot ->
            moves[reached.Tail
                  |> List.findIndex (fun sum -> sum > total * (float slot + 0.5) / 256.0)])

    /// The move for the low eight of some random bits, where one draw must serve several choices.
    member _.At(bits: int) : 'Move = slots[bits &&& 255]

    member this.Draw(rng: Rng) : 'Move = this.At(int (rng.NextBits()))

/// The contract for a move: a kind of change that a local search may try.
[<NoEquality; NoComparison>]
type internal Move =
    {
        /// How often it is drawn, beside the other moves. 0 where the problem has no use for it.
        Weight: float
        /// Drafts one random change. False if it came to nothing.
        Draft: unit -> bool
    }
