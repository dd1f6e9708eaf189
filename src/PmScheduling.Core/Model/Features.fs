namespace PmScheduling.Core

/// Something in a problem that an algorithm must know of to be right. Each algorithm lists those that it supports,
/// so that a new one is refused until someone has thought about it.
[<RequireQualifiedAccess>]
type internal Feature =
    | Minimises of Objective
    | SeveralMachines
    | Releases
    | AllowedMachines
    | Speeds
    | Durations
    | Setups
    | Changeovers
    | Calendars
    /// Some PMs run in other hours than their machine.
    | CrewCalendars
    | Unbroken
    | MaxAge
    | ImperfectPm
    | Fixed
    | Precedence
    /// A tool has fewer copies than there are jobs that need it.
    | Tools
    /// A crew has fewer places than it has machines.
    | Crews
    | Penalties

type internal Features = Set<Feature>

[<RequireQualifiedAccess>]
module internal Features =
    /// Alike machines that are always open and wait for nothing but releases.
    let idealShop: Features =
        set [ Feature.SeveralMachines; Feature.Releases; Feature.AllowedMachines ]

    /// Those by which one machine's steps wait for another's.
    let coupling: Features = set [ Feature.Precedence; Feature.Tools; Feature.Crews ]

    let private isScarce (supply: int[]) (demands: int seq) : bool =
        demands
        |> Seq.countBy id
        |> Seq.exists (fun (each, count) -> count > supply[each])

    /// The first machine that has the feature, if it is one of machines.
    let machineWith (problem: Problem) (feature: Feature) : int option =
        let find (has: Machine -> bool) = Array.tryFindIndex has problem.Machines

        match feature with
        | Feature.Speeds -> find (fun machine -> machine.Speed <> 1.0)
        | Feature.Changeovers -> find (fun machine -> not machine.Changeovers.IsFree)
        | Feature.Calendars -> find (fun machine -> not machine.Calendar.IsAlwaysOpen)
        | Feature.CrewCalendars -> find (fun machine -> machine.PmCalendar <> machine.Calendar)
        | Feature.MaxAge -> find (fun machine -> machine.MaxAge < infinity)
        | Feature.ImperfectPm -> find (fun machine -> machine.PmEffect < 1.0)
        | Feature.Fixed -> find (fun machine -> machine.Fixed.Length > 0)
        | Feature.Crews ->
            let crews =
                problem.Machines |> Array.map _.Crew |> Array.filter ((<>) Machine.NoCrew)

            if isScarce (problem.Crews |> Array.map _.Size) crews then
                find (fun machine -> machine.Crew <> Machine.NoCrew)
            else
                None
        | _ -> None

    /// The first job that has the feature, if it is one of jobs.
    let jobWith (problem: Problem) (feature: Feature) : int option =
        let find (has: Job -> bool) = Array.tryFindIndex has problem.Jobs

        match feature with
        | Feature.Releases -> find (fun job -> job.Release > 0.0)
        | Feature.AllowedMachines -> find (fun job -> job.Allowed.Length > 0)
        | Feature.Durations -> find (fun job -> job.Durations.Length > 0)
        | Feature.Setups -> find (fun job -> job.Setup > 0.0)
        | Feature.Unbroken when (machineWith problem Feature.Calendars).IsSome -> find _.Unbroken
        | Feature.Precedence -> find (fun job -> job.After.Length > 0)
        | Feature.Tools when
            problem.Tools.Length > 0
            && isScarce problem.Tools (problem.Jobs |> Seq.collect _.Tools)
            ->
            find (fun job -> job.Tools.Length > 0)
        | _ -> None

    let ofProblem (problem: Problem) : Features =
        set
            [ Feature.Minimises problem.Objective
              if problem.Machines.Length > 1 then
                  Feature.SeveralMachines
              if problem.Penalties.OverrunCost > 0.0 || problem.Penalties.MoveCost > 0.0 then
                  Feature.Penalties
              for feature in
                  [ Feature.Releases
                    Feature.AllowedMachines
                    Feature.Speeds
                    Feature.Durations
                    Feature.Setups
                    Feature.Changeovers
                    Feature.Calendars
                    Feature.CrewCalendars
                    Feature.Unbroken
                    Feature.MaxAge
                    Feature.ImperfectPm
                    Feature.Fixed
                    Feature.Precedence
                    Feature.Tools
                    Feature.Crews ] do
                  if (machineWith problem feature).IsSome || (jobWith problem feature).IsSome then
                      feature ]

    let areCoupled (features: Features) : bool =
        not (Set.intersect coupling features).IsEmpty

    /// The features of the problem that are not among those `supported`.
    let unsupported (supported: Features) (features: Features) : Feature[] =
        Set.difference features supported |> Set.toArray

    let within (supported: Features) (features: Features) : bool = Set.isSubset features supported

    /// For an algorithm's door. Callers pick by `within`, so a failure here is a fault of ours.
    let require (name: string) (supported: Features) (problem: Problem) : unit =
        match unsupported supported (ofProblem problem) with
        | [||] -> ()
        | lacking -> invalidOp $"{name} does not support {lacking.Length} of the problem's features."
