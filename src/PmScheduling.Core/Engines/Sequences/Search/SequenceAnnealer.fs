namespace PmScheduling.Core.SequenceEngine

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// How one window is annealed.
[<Struct>]
type internal AnnealingSettings =
    {
        /// Counted work, in units of roughly a nanosecond.
        Work: float
        /// The first temperature, as a multiple of the cost of a mild uphill move.
        Heat: float
        /// The last temperature, as a part of the first.
        Fall: float
        /// The price of a machine's squared finish time. Above 0 only to break ties.
        FinishWeight: float
    }

/// Simulated annealing on one window, which remembers the best state that it passes.
[<Sealed>]
type internal SequenceAnnealer
    (instance: SequenceInstance, stretches: MachineWindow[], cooling: AnnealingSettings, rng: Rng) =
    // Quantiles of the exponential law: a move is taken if it costs less than the temperature times one of these.
    static let quantiles = Array.init 1024 (fun rank -> -Math.Log((float rank + 0.5) / 1024.0))

    let board = SequenceNeighbourhood(instance, stretches, cooling.FinishWeight, rng)
    let tracks = board.Tracks
    let bestItems = Array.zeroCreate<int> board.Steps.Length
    let bestLasts = Array.zeroCreate<int> tracks.Length
    let mutable bestCost = infinity
    let mutable isSaved = true
    let mutable draws = 0L

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.Cost() : float =
        let mutable total = 0.0

        for track in tracks do
            total <- total + track.Cost

        total

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Spent() : float =
        let mutable total = (if instance.IsRestricted then 70L else 30L) * draws

        for track in tracks do
            total <- total + track.Work

        float total

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.Save() : unit =
        for rank in 0 .. tracks.Length - 1 do
            bestLasts[rank] <- tracks[rank].Last

            for slot in tracks[rank].First .. tracks[rank].Last - 1 do
                bestItems[slot] <- board.Steps[slot].Item

        isSaved <- true

    /// The lower decile of a sample of uphill moves, which sets the scale of the temperature.
    member private this.MildRise() : float =
        let rises = ResizeArray<float>()
        let noise = 1e-10 * abs (this.Cost())

        for _ in 1 .. int (Math.Clamp(cooling.Work / 5000.0, 50.0, 1000.0)) do
            if board.Draw() then
                let change = board.Change infinity

                if change > noise then
                    rises.Add change

        rises.Sort()
        if rises.Count = 0 then 0.0 else rises[rises.Count / 10]

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.Hold(temperature: float, moves: int) : unit =
        let allowances = quantiles
        let mutable cost = this.Cost()
        let noise = 1e-13 * abs cost
        draws <- draws + int64 moves

        for _ in 1..moves do
            if board.Draw() then
                let limit = temperature * allowances[int (rng.NextBits() >>> 54)]
                let change = board.Change limit

                if change <= limit then
                    if change > noise && not isSaved then
                        this.Save()

                    cost <- cost + board.Apply()

                    if cost < bestCost - noise then
                        bestCost <- cost
                        isSaved <- false

    /// The best steps found for each stretch. The search ends early if its cost falls to `target`.
    member this.Run(shouldStop: unit -> bool, target: float) : int[][] =
        bestCost <- this.Cost()
        this.Save()

        let hottest =
            if cooling.Heat = 0.0 then
                0.0
            elif cooling.FinishWeight > 0.0 then
                cooling.Heat * cooling.FinishWeight * instance.MeanDuration ** 2.0
            else
                cooling.Heat * this.MildRise()

        let moves = int (Math.Clamp(cooling.Work / 10_000.0, 32.0, 512.0))
        let mutable progress = 0.0
        let fall = cooling.Fall

        while progress < 1.0 && not (Proof.meets target bestCost) && not (shouldStop ()) do
            this.Hold((if progress < 0.95 then hottest * Math.Pow(fall, progress) else 0.0), moves)
            progress <- this.Spent() / cooling.Work

        if not isSaved then
            this.Save()

        tracks
        |> Array.mapi (fun rank track -> bestItems[track.First .. bestLasts[rank] - 1])
