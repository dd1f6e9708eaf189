[<RequireQualifiedAccess>]
module internal PmScheduling.Core.RunsPath

open PmScheduling.Core.Runs

/// A plan that lacks room has a huge makespan, so the search avoids it without knowing why.
let solver: FastSolver =
    { Supports =
        Features.idealShop
        + set [ Feature.Makespan; Feature.Speeds; Feature.Calendars; Feature.LimitedRoom ]
      Suits = fun _ -> true
      QuickBound = MakespanBound.quick
      Solve = MakespanSolver.solve }
