namespace PmScheduling.Core.Sequenced

open PmScheduling.Core

/// The searches that this fast path has. Each but the first is for problems of one kind.
[<RequireQualifiedAccess>]
type internal SequenceMethod =
    | Annealing
    | Descent
    | RuinAndRecreate
    | Worm

/// A batch is all the neighbouring jobs of one family. "Cheapest" is by the changeovers that a place adds.
[<Struct; RequireQualifiedAccess>]
type internal SequenceMove =
    | AddPm
    | DropPm
    | ShiftPm
    /// A job or a short block, on its machine.
    | Shift
    | Exchange
    /// A block of any length, or a batch, to the cheapest place nearby on its machine.
    | ShiftCheapest
    /// A job to another machine.
    | Transfer
    | Swap
    /// Two jobs change machines, and each goes a little earlier or later.
    | SwapLoosely
    | SwapBlocks
    | SwapLongBlocks
    | SwapTails
    /// A job or a batch to the cheapest place on another machine.
    | TransferCheapest
    | SwapCheapest

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal SequenceMove =
    let table (model: SearchModel) : MoveTable<SequenceMove> =
        let problem = model.Problem
        let only (condition: bool) = if condition then 1.0 else 0.0

        let pms = only (problem.Machines |> Array.exists (Objective.pmMayHelp problem))

        let families = only model.HasChangeovers
        let between = only (problem.Machines.Length > 1)
        let plain = if model.HasChangeovers then Tuning.Moves.blindPart else 1.0

        MoveTable
            [ SequenceMove.AddPm, Tuning.Moves.addPm * pms
              SequenceMove.DropPm, Tuning.Moves.dropPm * pms
              SequenceMove.ShiftPm, Tuning.Moves.shiftPm * pms
              SequenceMove.Shift, Tuning.Moves.shift * plain
              SequenceMove.Exchange, Tuning.Moves.exchange * plain
              SequenceMove.ShiftCheapest, Tuning.Moves.shiftCheapest * families
              SequenceMove.Transfer, Tuning.Moves.transfer * between * plain
              SequenceMove.Swap, Tuning.Moves.swap * between * plain
              SequenceMove.SwapLoosely, Tuning.Moves.swapLoosely * between * plain
              SequenceMove.SwapBlocks, Tuning.Moves.swapBlocks * between * plain
              SequenceMove.SwapLongBlocks, Tuning.Moves.swapLongBlocks * between * plain
              SequenceMove.SwapTails, Tuning.Moves.swapTails * between * plain
              SequenceMove.TransferCheapest, Tuning.Moves.transferCheapest * between * families
              SequenceMove.SwapCheapest, Tuning.Moves.swapCheapest * between * families ]
