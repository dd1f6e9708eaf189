/// The engine for machines that wait for one another, through routings, tools or crews. It supports every feature.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Coupled.CoupledSolver

open PmScheduling.Core

let supports: Features =
    Features.idealShop
    + Features.coupling
    + set (List.map Feature.Minimises [ Makespan; TotalCompletion; TotalTardiness; TotalCost ])
    + set
        [ Feature.Speeds
          Feature.Durations
          Feature.Setups
          Feature.Changeovers
          Feature.Calendars
          Feature.CrewCalendars
          Feature.Unbroken
          Feature.MaxAge
          Feature.ImperfectPm
          Feature.Fixed
          Feature.Penalties ]

/// What a problem may have and still give every step a constant length, if its machines lose no time to failures.
let private steady: Features =
    Features.idealShop
    + Features.coupling
    + set
        [ Feature.Minimises Makespan
          Feature.Speeds
          Feature.Durations
          Feature.Setups
          Feature.CrewCalendars
          Feature.ImperfectPm ]

/// The searches that suit the problem, each with its share of the work.
let private searches (problem: Problem) : (float * (CoupledShop -> Budget -> Bracket<Plan> -> Bracket<Plan>)) list =
    let features, count = Features.ofProblem problem, problem.Jobs.Length
    let hasTools = features.Contains Feature.Tools

    let isSteady =
        Features.within steady features
        && not (Array.exists Wear.losesTime problem.Machines)

    // A pass of the serial scheme can take quadratic time.
    if isSteady && (count <= 3000 || not hasTools) then
        // A list has moves that these two lack, and can finish what they leave.
        [ if count >= 1000 then
              0.1, RuleSearch.improve
          0.87, (if hasTools then ProfileSearch.improve else GraphSearch.improve)
          0.03, ListAnnealing.improve ]
    elif features.Contains Feature.Penalties then
        // The rule cannot steer by them, and such a search starts from a good plan.
        [ 1.0, ListAnnealing.improve ]
    else
        let rules = min 0.8 (0.12 + float count / 2500.0)
        [ rules, RuleSearch.improve; 1.0 - rules, ListAnnealing.improve ]

/// Never worse than the bracket's plan.
let improve (effort: float) (problem: Problem) (control: Control) (bracket: Bracket<Plan>) : Bracket<Plan> =
    if problem.Jobs.Length = 0 || Bracket.isClosed bracket then
        bracket
    else
        let shop, size, chosen =
            CoupledShop.create problem, float problem.Jobs.Length, searches problem

        let work = effort * min 1e9 (2e5 * size * size)

        let stage (index: int) (share: float, search: CoupledShop -> Budget -> Bracket<Plan> -> Bracket<Plan>) =
            Stages.stage (share / List.sumBy fst chosen[index..]) (fun staged ->
                search shop (Budget(staged, Work.unlessTimed staged (share * work))))

        Stages.run control (List.mapi stage chosen) bracket
