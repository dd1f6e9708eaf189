namespace PmScheduling.Core

open System

/// What a memetic algorithm needs to know of one kind of solution.
[<NoEquality; NoComparison>]
type internal Species<'Member> =
    {
        /// A start for the first generation, from its rank in it.
        Found: int -> Rng -> 'Member
        Cross: Rng -> 'Member -> 'Member -> 'Member
        Distance: 'Member -> 'Member -> float
        /// The local search, which runs until its budget is over.
        Improve: Budget -> Rng -> 'Member -> Incumbent<'Member>
        /// About the least work that makes the local search of use.
        Shortest: float
    }

/// A memetic algorithm: children by crossover, each improved by a local search. Survivors must keep a distance
/// from one another that shrinks to nothing as the budget runs out, so the population converges just in time.
[<RequireQualifiedAccess>]
module internal Population =
    /// Up to 1: how much of the budget goes to more members, and not to more generations.
    let private breadth = 0.6

    let private mostMembers, mostGenerations = 50.0, 100.0

    /// Survivors keep this share of the first generation's spread, times the progress that is left until `converged`.
    let private distanceShare, converged = 0.3, 0.9

    /// The best members that are `apart` from all better ones, and if those are too few, the most distant others.
    let private survivors
        (species: Species<'Member>)
        (size: int)
        (apart: float)
        (members: Incumbent<'Member>[])
        : Incumbent<'Member>[] =
        let sorted = members |> Seq.sortBy _.Value |> Seq.toArray
        let nearest = Array.create sorted.Length infinity

        Array.init (min size sorted.Length) (fun _ ->
            let chosen =
                nearest
                |> Array.tryFindIndex (fun distance -> distance > apart)
                |> Option.defaultWith (fun () -> Array.IndexOf(nearest, Array.max nearest))

            for index in 0 .. sorted.Length - 1 do
                nearest[index] <- min nearest[index] (species.Distance sorted[chosen].Plan sorted[index].Plan)

            nearest[chosen] <- -1.0
            sorted[chosen])

    /// Never worse than the bracket's plan. `express` turns a member into a plan.
    let evolve
        (species: Species<'Member>)
        (express: 'Member -> Incumbent<'Plan>)
        (budget: Budget)
        (rng: Rng)
        (bracket: Bracket<'Plan>)
        : Bracket<'Plan> =
        let control = budget.Control
        let chains = Restarts.chains control 2
        let total = budget.Left * float (Restarts.chains control 1)
        let wanted = max 2.0 (breadth * min mostMembers (sqrt (total / species.Shortest)))
        let size = chains * int (ceil (wanted / float chains))
        let generation = max (species.Shortest * float size) (total / mostGenerations)

        let breed (number: int) (work: float) (held: Bracket<'Plan>, members: Incumbent<'Member>[], spread: float) =
            let children =
                Restarts.fork control rng size (fun index rng ->
                    let start =
                        if members.Length > 1 then
                            let one = index % members.Length
                            let other = (one + 1 + rng.Next(members.Length - 1)) % members.Length
                            species.Cross rng members[one].Plan members[other].Plan
                        else
                            species.Found index rng

                    species.Improve (Budget(control, work / float size)) rng start)
                |> Array.collect ValueOption.toArray

            let all = Array.append children members

            let spread =
                if number = 0 && all.Length > 1 then
                    all
                    |> Array.pairwise
                    |> Array.averageBy (fun (one, other) -> species.Distance one.Plan other.Plan)
                else
                    spread

            let next =
                survivors species size (distanceShare * spread * max 0.0 (converged - budget.Progress)) all

            match Array.tryHead next with
            | Some best when best.Value < held.Best.Value ->
                let improved = Bracket.withPlan (express best.Plan) held
                Bracket.report control improved
                improved, next, spread
            | _ -> held, next, spread

        let last, _, _ =
            Restarts.inRounds
                budget
                (fun _ -> generation)
                (fun (held, _, _) -> Bracket.isClosed held)
                breed
                (bracket, [||], 0.0)

        last
