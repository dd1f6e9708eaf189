/// The mean, over random failures, of the time at which the last job ends.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.MeanMakespan

/// True if a failure can delay any job of the plan.
let isRandom (problem: Problem) (sequences: Sequences) : bool =
    let works (item: int) =
        item <> Step.Pm && problem.Jobs[item].Duration > 0.0

    Array.exists2 (fun machine steps -> Wear.losesTime machine && Array.exists works steps) problem.Machines sequences

/// Depends on the plan alone.
let value (problem: Problem) (sequences: Sequences) : float =
    let nominal = Timeline.value problem sequences
    let runs = int (System.Math.Clamp(4e7 / Simulation.work problem sequences, 16.0, 200_000.0))

    if isRandom problem sequences then
        let simulated = Simulation.run (Control.unlimited 0) problem sequences runs infinity
        max (nominal * (1.0 + 2.0 * Proof.Tolerance)) simulated.Value.Makespan.Mean
    else
        nominal
