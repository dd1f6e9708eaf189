namespace PmScheduling.Core.Coupled

open System
open PmScheduling.Core

/// A memetic algorithm: children by path relinking, each improved by a local search. Survivors must keep a distance
/// from one another that shrinks to nothing as the budget runs out, so the population converges just in time.
[<RequireQualifiedAccess>]
module internal Population =
    /// The best members that are `apart` from all better ones, and if those are too few, the most distant others.
    let private survivors
        (shop: CoupledShop)
        (size: int)
        (apart: float)
        (members: Incumbent<Timetable>[])
        : Incumbent<Timetable>[] =
        let sorted = members |> Seq.sortBy _.Value |> Seq.toArray
        let nearest = Array.create sorted.Length infinity

        Array.init (min size sorted.Length) (fun _ ->
            let chosen =
                nearest
                |> Array.tryFindIndex (fun distance -> distance > apart)
                |> Option.defaultWith (fun () -> Array.IndexOf(nearest, Array.max nearest))

            for index in 0 .. sorted.Length - 1 do
                nearest[index] <-
                    min nearest[index] (Timetable.distance shop.MeanLength sorted[chosen].Plan sorted[index].Plan)

            nearest[chosen] <- -1.0
            sorted[chosen])

    /// A dispatched plan, with noise on the priorities.
    let private founder (shop: CoupledShop) (priorities: float[]) (rng: Rng) : Timetable =
        let noisy =
            priorities |> Array.map (fun priority -> priority * (0.5 + rng.NextFloat()))

        let never = shop.Problem.Machines |> Array.map (fun _ -> infinity)
        Timetable.ofPlan shop.Problem (Dispatch.plan shop.Problem noisy never)

    /// `search` improves one timetable until its budget is over. It needs about `shortest` of work to be of use.
    let evolve
        (shop: CoupledShop)
        (shortest: float)
        (search: Budget -> Rng -> Timetable -> Incumbent<Timetable>)
        (budget: Budget)
        (bracket: Bracket<Plan>)
        : Bracket<Plan> =
        let problem, control = shop.Problem, budget.Control
        let rng = Rng(control.Seed, 14)
        let priorities = Priorities.mostWorkRemaining problem
        let chains = Restarts.chains control 2
        let total = budget.Left * float (Restarts.chains control 1)
        let wanted = Math.Clamp(0.6 * sqrt (total / shortest), 2.0, 32.0)
        let size = chains * int (ceil (wanted / float chains))
        let generation = max (shortest * float size) (total / 100.0)

        let breed (number: int) (work: float) (held: Bracket<Plan>, members: Incumbent<Timetable>[], spread: float) =
            let children =
                Restarts.fork control rng size (fun index rng ->
                    let start =
                        if members.Length > 1 then
                            let one = index % members.Length
                            let other = (one + 1 + rng.Next(members.Length - 1)) % members.Length
                            Timetable.between rng members[one].Plan members[other].Plan
                        elif index = 0 then
                            Timetable.ofPlan problem held.Best.Plan
                        else
                            founder shop priorities rng

                    search (Budget(control, work / float size)) rng start)
                |> Array.collect ValueOption.toArray

            let all = Array.append children members

            let spread =
                if number = 0 && all.Length > 1 then
                    all
                    |> Array.pairwise
                    |> Array.averageBy (fun (one, other) -> Timetable.distance shop.MeanLength one.Plan other.Plan)
                else
                    spread

            let next = survivors shop size (0.3 * spread * max 0.0 (0.9 - budget.Progress)) all

            match Array.tryHead next with
            | Some best when best.Value < held.Best.Value ->
                let improved =
                    Bracket.withPlan (Incumbent.ofPlan problem (Timetable.toPlan problem best.Plan)) held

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
