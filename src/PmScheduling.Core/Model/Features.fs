namespace PmScheduling.Core

// A match on `Feature` must name every case, and need not allow for numbers that are none.
#nowarn "104"

open System

/// Something in a problem that an algorithm must know of to be right. Each algorithm lists those that it supports,
/// so that a new one is refused until someone has thought about it.
type internal Feature =
    | Makespan = 0
    | TotalCompletion = 1
    | TotalTardiness = 2
    | TotalCost = 3
    | SeveralMachines = 4
    | Releases = 5
    | AllowedMachines = 6
    | Speeds = 7
    | Durations = 8
    | Setups = 9
    | Changeovers = 10
    | Calendars = 11
    /// Some PMs run in other hours than their machine.
    | CrewCalendars = 12
    | Unbroken = 13
    /// A step can find no room: a calendar ends, or an unbroken job fits only in its exceptions.
    | LimitedRoom = 14
    | MaxAge = 15
    | ImperfectPm = 16
    | Fixed = 17
    | Precedence = 18
    /// A tool has fewer copies than there are jobs that need it.
    | Tools = 19
    /// A crew has fewer places than it has machines.
    | Crews = 20
    /// A set-up or a run holds a place in a crew.
    | PhaseCrews = 21
    /// There are tasks beyond the machines' own PMs.
    | FurtherTasks = 22

type internal Features = Set<Feature>

/// The first thing in a problem that has a feature.
[<RequireQualifiedAccess>]
type internal Holder =
    | Problem
    | Machine of machine: int
    | Job of job: int

[<RequireQualifiedAccess>]
module internal Features =
    let all: Features = Enum.GetValues<Feature>() |> Set.ofArray

    let objectives: Features =
        set
            [ Feature.Makespan
              Feature.TotalCompletion
              Feature.TotalTardiness
              Feature.TotalCost ]

    /// Alike machines that are always open and wait for nothing but releases.
    let idealShop: Features =
        set [ Feature.SeveralMachines; Feature.Releases; Feature.AllowedMachines ]

    /// Machines with one meter each, which do not wait for one another and always find room.
    let lines: Features =
        idealShop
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
              Feature.Fixed ]

    /// Routings, and the tools and crews that whole steps hold.
    let coupling: Features = set [ Feature.Precedence; Feature.Tools; Feature.Crews ]

    let private hasLimitedRoom (problem: Problem) : bool =
        let machinesOf = Problem.machinesOf problem

        let fitsAnywhere =
            problem.Machines
            |> Array.fold (fun least each -> min least (each.Calendar.LongestRecurring * each.Speed)) infinity

        let needsException (index: int) (job: Job) =
            job.Unbroken
            && (job.Durations.Length > 0 || job.Duration > fitsAnywhere)
            && machinesOf index
               |> Array.exists (fun machine ->
                   Problem.work problem index machine > problem.Machines[machine].Calendar.LongestRecurring
                                                        + Calendar.Slack)

        fitsAnywhere = 0.0
        || Problem.tasks problem
           |> Array.exists (fun task -> task.Calendar.LongestRecurring = 0.0)
        || (fitsAnywhere < infinity
            && Seq.indexed problem.Jobs |> Seq.exists (fun each -> each ||> needsException))

    /// What has the feature, if anything has.
    let find (problem: Problem) (feature: Feature) : Holder option =
        let whole (has: bool) =
            if has then Some Holder.Problem else None

        let machine (has: Machine -> bool) =
            Array.tryFindIndex has problem.Machines |> Option.map Holder.Machine

        let job (has: Job -> bool) =
            Array.tryFindIndex has problem.Jobs |> Option.map Holder.Job

        let isPaused (each: Machine) = not each.Calendar.IsAlwaysOpen

        match feature with
        | Feature.Makespan -> whole problem.Objective.IsMakespan
        | Feature.TotalCompletion -> whole problem.Objective.IsTotalCompletion
        | Feature.TotalTardiness -> whole problem.Objective.IsTotalTardiness
        | Feature.TotalCost -> whole problem.Objective.IsTotalCost
        | Feature.SeveralMachines -> whole (problem.Machines.Length > 1)
        | Feature.Releases -> job (fun each -> each.Release > 0.0)
        | Feature.AllowedMachines -> job (fun each -> each.Allowed.Length > 0)
        | Feature.Speeds -> machine (fun each -> each.Speed <> 1.0)
        | Feature.Durations -> job (fun each -> each.Durations.Length > 0)
        | Feature.Setups -> job (fun each -> each.Setup > 0.0)
        | Feature.Changeovers -> machine (fun each -> not each.Changeovers.IsFree)
        | Feature.Calendars -> machine isPaused
        | Feature.CrewCalendars -> machine (fun each -> each.PmCalendar <> each.Calendar)
        | Feature.Unbroken -> machine isPaused |> Option.bind (fun _ -> job _.Unbroken)
        | Feature.LimitedRoom -> whole (hasLimitedRoom problem)
        | Feature.MaxAge -> machine (fun each -> each.MaxAge < infinity)
        | Feature.ImperfectPm -> machine (fun each -> each.PmEffect < 1.0)
        | Feature.Fixed -> machine (fun each -> each.Fixed.Length > 0)
        | Feature.Precedence -> job (fun each -> each.After.Length > 0)
        | Feature.Tools ->
            let isScarce = Resources.areScarce problem
            job (fun each -> each.Tools |> Array.exists (Array.get isScarce))
        | Feature.Crews ->
            let isScarce = Resources.areScarce problem
            machine (fun each -> each.Crew <> Machine.NoCrew && isScarce[Resources.ofCrew problem each.Crew])
        | Feature.PhaseCrews -> machine (fun each -> (Resources.ofMachine problem each).Length > 0)
        | Feature.FurtherTasks -> whole (problem.Tasks.Length > 0)

    let has (feature: Feature) (problem: Problem) : bool = (find problem feature).IsSome

    let ofProblem (problem: Problem) : Features =
        all |> Set.filter (fun feature -> has feature problem)

    /// True if one asset's steps can wait for another's, so that a plan needs its turns.
    let isCoupled (problem: Problem) : bool =
        has Feature.Precedence problem
        || Array.contains true (Resources.areScarce problem)

    let within (supported: Features) (features: Features) : bool = Set.isSubset features supported

    let cover (supported: Features) (problem: Problem) : bool =
        all - supported |> Set.forall (fun feature -> not (has feature problem))

    /// For an algorithm's door. Callers pick by `cover`, so a failure here is a fault of ours.
    let require (name: string) (supported: Features) (problem: Problem) : unit =
        if not (cover supported problem) then
            invalidOp $"{name} does not support all of the problem's features."
