[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SteadyPath

open PmScheduling.Core.Steady

/// Where no time is lost to failures there is no PM, and so crews and their hours play no part.
let private supports: Features =
    Features.idealShop
    + set
        [ Feature.Makespan
          Feature.Speeds
          Feature.Durations
          Feature.Setups
          Feature.Precedence ]
    + set [ Feature.Crews; Feature.CrewCalendars; Feature.ImperfectPm ]

let private isSteady (problem: Problem) : bool =
    not (Array.exists Wear.losesTime problem.Machines)

let private improveBy
    (search: ShopIndex -> (Rng -> Plan) -> Budget -> Bracket<Plan> -> Bracket<Plan>)
    (founders: Problem -> Rng -> Plan)
    (effort: float)
    (problem: Problem)
    (control: Control)
    (bracket: Bracket<Plan>)
    : Bracket<Plan> =
    let work = effort * Tuning.work (float problem.Jobs.Length)
    search (ShopIndex.create problem) (founders problem) (Budget(control, Work.unlessTimed control work)) bracket

let tabuSearch (founders: Problem -> Rng -> Plan) : FastSearch =
    { Supports = supports
      Suits = isSteady
      Improve = improveBy GraphSearch.improve founders }

let justification (founders: Problem -> Rng -> Plan) : FastSearch =
    { Supports = supports.Add Feature.Tools
      Suits = fun problem -> isSteady problem && problem.Jobs.Length <= Tuning.Justification.mostJobs
      Improve = improveBy ProfileSearch.improve founders }
