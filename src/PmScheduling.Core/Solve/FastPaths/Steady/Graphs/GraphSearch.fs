/// The makespan of a job shop, flexible or not: tabu search within a population.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Steady.GraphSearch

open PmScheduling.Core

let private search
    (shop: ShopIndex)
    (bound: float)
    (budget: Budget)
    (rng: Rng)
    (start: Timetable)
    : Incumbent<Timetable> =
    let graph = DisjunctiveGraph shop
    let tabu = TabuSearch(shop, graph, rng)

    let current () : Incumbent<Timetable> =
        { Plan =
            { List = Array.copy graph.Order
              Homes = Array.copy graph.Machines
              Starts = Array.copy graph.Heads }
          Value = graph.Makespan }

    graph.Load(start.List, start.Homes)
    let mutable best = current ()

    while not (budget.IsOver || Proof.meets bound best.Value) do
        budget.Spend(tabu.Advance best.Value)

        if graph.Makespan < best.Value then
            best <- current ()

    best

let improve (shop: ShopIndex) (founder: Rng -> Plan) (budget: Budget) (bracket: Bracket<Plan>) : Bracket<Plan> =
    let size = float shop.Problem.Jobs.Length
    Timetable.evolve shop founder (Tuning.Tabu.shortestWork * size * size) (search shop bracket.Bound) budget bracket
