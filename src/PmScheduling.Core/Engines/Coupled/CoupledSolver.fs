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

/// Never worse than the bracket's plan.
let improve (effort: float) (problem: Problem) (control: Control) (bracket: Bracket<Plan>) : Bracket<Plan> =
    if problem.Jobs.Length = 0 || Bracket.isClosed bracket then
        bracket
    else
        ListAnnealing.improve effort (CoupledShop.create problem) control bracket
