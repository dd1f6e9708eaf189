/// Simulated annealing and differential evolution, with the settings of Ighravwe and Oke (2016).
/// Both minimise `fitness` over the box from `low` to `high`.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.Metaheuristics

open PmScheduling.Core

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

let private draw (rng: Rng) (low: float[]) (high: float[]) : float[] =
    Array.map2 (fun least most -> least + rng.NextFloat() * (most - least)) low high

/// (44), with u = T / T₀ (45).
let perturb (share: float) (current: float) (random: float) : float =
    (1.0 - share) * current + share * random

/// (46).
let mutant (first: float) (second: float) (third: float) : float = first + Mutation * (second - third)

/// Linear cooling. Each temperature gets as many trials as a generation of `evolve`.
let anneal (control: Control) (low: float[]) (high: float[]) (fitness: float[] -> float) : unit =
    let rng = Rng(control.Seed, 1)
    let mutable current = draw rng low high
    let mutable value = fitness current

    for step in 0 .. Steps - 1 do
        let share = 1.0 - float step / float Steps

        for _ in 1..Population do
            if not (control.ShouldStop()) then
                let trial = Array.map2 (perturb share) current (draw rng low high)
                let trialValue = fitness trial

                if
                    trialValue <= value
                    || rng.NextFloat() < exp ((value - trialValue) / (share * StartTemperature))
                then
                    current <- trial
                    value <- trialValue

/// Three different members, none of them `target`.
let private donors (rng: Rng) (target: int) : int[] =
    Seq.initInfinite (fun _ -> rng.Next Population)
    |> Seq.filter (fun other -> other <> target)
    |> Seq.distinct
    |> Seq.take 3
    |> Seq.toArray

/// DE/rand/1 with binomial crossover.
let evolve (control: Control) (low: float[]) (high: float[]) (fitness: float[] -> float) : unit =
    let rng = Rng(control.Seed, 2)
    let members = Array.init Population (fun _ -> draw rng low high)

    let values =
        members
        |> Array.mapi (fun index point -> if index > 0 && control.ShouldStop() then infinity else fitness point)

    for _ in 1..Steps do
        let parents = Array.copy members

        for target in 0 .. Population - 1 do
            if not (control.ShouldStop()) then
                let chosen = donors rng target |> Array.map (Array.get parents)
                let forced = rng.Next low.Length

                let trial =
                    parents[target]
                    |> Array.mapi (fun index own ->
                        if index = forced || rng.NextFloat() <= Crossover then
                            max
                                low[index]
                                (min high[index] (mutant (chosen[0][index]) (chosen[1][index]) (chosen[2][index])))
                        else
                            own)

                let value = fitness trial

                if value < values[target] then
                    members[target] <- trial
                    values[target] <- value
