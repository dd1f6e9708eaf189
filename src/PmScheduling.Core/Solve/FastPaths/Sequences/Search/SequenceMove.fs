namespace PmScheduling.Core.SequenceEngine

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

        let pms =
            1.0 * only (problem.Machines |> Array.exists (Objective.pmMayHelp problem))

        let families = only model.HasChangeovers
        let between = only (problem.Machines.Length > 1)
        let plain = if model.HasChangeovers then 0.5 else 1.0

        MoveTable
            [ SequenceMove.AddPm, 1.5 * pms
              SequenceMove.DropPm, 1.5 * pms
              SequenceMove.ShiftPm, 3.0 * pms
              SequenceMove.Shift, 16.0 * plain
              SequenceMove.Exchange, 16.0 * plain
              SequenceMove.ShiftCheapest, 15.0 * families
              SequenceMove.Transfer, 12.0 * between * plain
              SequenceMove.Swap, 20.0 * between * plain
              SequenceMove.SwapLoosely, 12.0 * between * plain
              SequenceMove.SwapBlocks, 12.0 * between * plain
              SequenceMove.SwapLongBlocks, 4.0 * between * plain
              SequenceMove.SwapTails, 4.0 * between * plain
              SequenceMove.TransferCheapest, 15.0 * between * families
              SequenceMove.SwapCheapest, 30.0 * between * families ]
