/// Simulated annealing and differential evolution, with the settings of Ighravwe and Oke (2016).
/// Both minimise over a box, and give each trial as it is made, so the caller may stop early.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.Metaheuristics

open PmScheduling.Core

/// The range of each variable, and the first point to try.
type Box = { Low: float[]; High: float[]; Start: float[] }

[<Literal>]
let private Steps = 100

[<Literal>]
let private Population = 30

[<Literal>]
let private Mutation = 0.1

[<Literal>]
let private Crossover = 0.3

/// The paper gives no temperatures. This one suits a fitness that counts in memberships.
[<Literal>]
let private StartTemperature = 0.1

let private draw (rng: Rng) (box: Box) : float[] =
    Array.map2 (fun least most -> least + rng.NextFloat() * (most - least)) box.Low box.High

/// (44), with u = T / T₀ (45).
let perturb (share: float) (current: float) (random: float) : float =
    (1.0 - share) * current + share * random

/// (46).
let mutant (first: float) (second: float) (third: float) : float = first + Mutation * (second - third)

/// Linear cooling. Each temperature gets as many trials as a generation of `evolve`.
let anneal (seed: int) (box: Box) (evaluate: float[] -> Incumbent<'T>) : 'T seq =
    seq {
        let rng = Rng(seed, 1)
        let mutable current = box.Start
        let first = evaluate current
        let mutable value = first.Value
        yield first.Plan

        for step in 0 .. Steps - 1 do
            let share = 1.0 - float step / float Steps

            for _ in 1..Population do
                let point = Array.map2 (perturb share) current (draw rng box)
                let trial = evaluate point
                yield trial.Plan

                if
                    trial.Value <= value
                    || rng.NextFloat() < exp ((value - trial.Value) / (share * StartTemperature))
                then
                    current <- point
                    value <- trial.Value
    }

/// Binomial crossover of the target with a mutant of three other parents.
let private offspring (rng: Rng) (box: Box) (parents: float[][]) (target: int) : float[] =
    let donors =
        Seq.initInfinite (fun _ -> rng.Next Population)
        |> Seq.filter (fun other -> other <> target)
        |> Seq.distinct
        |> Seq.take 3
        |> Seq.map (Array.get parents)
        |> Seq.toArray

    let forced = rng.Next box.Low.Length

    parents[target]
    |> Array.mapi (fun index own ->
        if index = forced || rng.NextFloat() <= Crossover then
            max box.Low[index] (min box.High[index] (mutant (donors[0][index]) (donors[1][index]) (donors[2][index])))
        else
            own)

/// DE/rand/1/bin. Generation 0 is the start and random points.
let evolve (seed: int) (box: Box) (evaluate: float[] -> Incumbent<'T>) : 'T seq =
    seq {
        let rng = Rng(seed, 2)
        let members = Array.zeroCreate<float[]> Population
        let values = Array.create Population infinity

        for generation in 0..Steps do
            let parents = Array.copy members

            for target in 0 .. Population - 1 do
                let point =
                    (if generation > 0 then offspring rng box parents target
                     elif target > 0 then draw rng box
                     else box.Start)

                let trial = evaluate point
                yield trial.Plan

                if generation = 0 || trial.Value < values[target] then
                    members[target] <- point
                    values[target] <- trial.Value
    }
