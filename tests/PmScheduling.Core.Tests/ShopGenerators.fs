/// Problems with the shop floor's features, and valid plans for them.
module internal PmScheduling.Core.Tests.ShopGenerators

open FsCheck
open FsCheck.FSharp
open PmScheduling.Core
open PmScheduling.Core.General

/// Every feature of machines that do not wait for one another.
let lines = Features.lines.Remove Feature.SeveralMachines

let everything = lines + Features.coupling

let allObjectives = [ Makespan; TotalCompletion; TotalTardiness; TotalCost ]

let private daily days (from: float) until =
    [| for day in 0 .. days - 1 -> { From = 24.0 * float day + from; Until = 24.0 * float day + until } |]

/// Draws the parts of one problem. Numbers are whole or halves in some problems, so that ties and exact fits happen.
type private Draw(seed: int, wanted: Features, jobCount: int, machineCount: int) =
    let random = System.Random seed
    let chance share = random.NextDouble() < share
    let pick (items: 'T list) = items[random.Next items.Length]
    let used = wanted |> Set.filter (fun _ -> chance 0.6)
    let has feature share = used.Contains feature && chance share
    let grain = pick [ 1.0; 0.5; 0.01 ]

    let between low high =
        grain * round ((low + (high - low) * random.NextDouble()) / grain)

    let horizon = 16.0 * float jobCount / float machineCount
    let wears = chance 0.8
    let offset = -between 0.0 168.0

    let window () =
        let from = between 0.0 horizon
        { From = from; Until = from + between 1.0 20.0 }

    let hours shifts =
        let moved =
            shifts
            |> Array.map (fun (shift: Interval) -> { From = shift.From + offset; Until = shift.Until + offset })

        let opened, closed =
            [| if chance 0.3 then
                   window () |],
            [| if chance 0.3 then
                   window () |]

        let shared = Calendars.create (ValueSome moved) opened closed

        fun (downtime: Interval[]) ->
            if downtime.Length = 0 then
                shared
            else
                Calendars.create (ValueSome moved) opened (Array.append closed downtime)

    /// Calendars that end, somewhere near the end of the work.
    let ending (downtime: Interval[]) =
        let close = between (0.4 * horizon) (1.6 * horizon + 10.0)

        Calendars.create
            (ValueSome [||])
            [| { From = 0.0; Until = 0.5 * close }
               { From = 0.5 * close + 2.0; Until = close + 3.0 } |]
            downtime

    let always = Calendars.create ValueNone [||]

    let workHours =
        [ hours (daily 5 6.0 22.0)
          hours (daily 5 18.0 30.5)
          hours (daily 5 6.0 30.0)
          always ]

    let crewHours = hours (daily 6 7.0 15.0)

    let changeovers () =
        Changeovers(
            3,
            [| { From = Family.Absent
                 To = Family.Absent
                 Time = between 0.0 3.0
                 IsOwn = false }
               for from in -1 .. 2 do
                   for next in 0..2 do
                       if chance (if from = next then 0.1 else 0.7) then
                           { From = from; To = next; Time = between 0.0 7.0; IsOwn = false } |]
        )

    let sharedChangeovers = changeovers ()
    let family () = random.Next(-1, 5)

    member _.Machine() : Machine =
        let downtime =
            [| if has Feature.Calendars 0.25 then
                   window () |]

        let calendar =
            (if has Feature.LimitedRoom 0.9 then ending
             elif used.Contains Feature.Calendars then pick workHours
             else always)
                downtime

        let fails = wears && chance 0.85

        { Machine.neverFailing with
            Shape = if fails then pick [ 0.7; 1.0; 1.6; 2.0; 2.0; 2.5; 3.0; 3.3 ] else 1.0
            Scale = if fails then between 25.0 70.0 else infinity
            RepairTime = if fails && chance 0.95 then between 4.0 18.0 else 0.0
            PmTime = if chance 0.05 then 0.0 else between 1.0 5.0
            PmEffect = if has Feature.ImperfectPm 0.7 then pick [ 0.0; 0.4; 0.6; 0.9 ] else 1.0
            Age = if chance 0.6 then between 0.0 45.0 else 0.0
            MaxAge = if has Feature.MaxAge 0.6 then between 12.0 45.0 else infinity
            Ready = if chance 0.2 then between 0.0 20.0 else 0.0
            Speed = if has Feature.Speeds 0.7 then pick [ 0.8; 1.25; 2.0 ] else 1.0
            Family = family ()
            Changeovers =
                if has Feature.Changeovers 0.3 then changeovers ()
                elif used.Contains Feature.Changeovers then sharedChangeovers
                else Changeovers.Free
            Calendar = calendar
            PmCalendar = if has Feature.CrewCalendars 0.6 then crewHours downtime else calendar
            Crew = if has Feature.Crews 0.9 then 0 else Machine.NoCrew
            PmCost = pick [ 0.0; 50.0; 200.0 ]
            RepairCost = pick [ 0.0; 150.0; 900.0 ]
            SetupCost = pick [ 0.0; 30.0 ]
            RunCost = pick [ 0.0; 3.0; 9.0 ] }

    member _.Job(index: int) : Job =
        let isUnbroken = has Feature.Unbroken 0.3

        let duration () =
            if chance 0.03 then 0.0 else between 1.0 (if isUnbroken then 9.0 else 18.0)

        let someOf count =
            [| for each in 0 .. count - 1 do
                   if chance 0.5 then
                       each |]

        { Job.create (duration ()) with
            Durations =
                if has Feature.Durations 0.6 then
                    someOf machineCount
                    |> Array.map (fun machine -> { Machine = machine; Work = duration () })
                else
                    [||]
            Release = if has Feature.Releases 0.4 then between 0.0 horizon else 0.0
            Due = if chance 0.85 then between -5.0 (1.5 * horizon) else infinity
            Weight = float (random.Next 6)
            LateCost = float (random.Next 6)
            Allowed = if has Feature.AllowedMachines 0.4 then someOf machineCount else [||]
            Setup = if has Feature.Setups 0.5 then between 0.5 3.0 else 0.0
            Family = family ()
            Unbroken = isUnbroken
            After =
                Array.distinct
                    [| for share in [ 0.5; 0.1 ] do
                           if index > 0 && has Feature.Precedence share then
                               index - 1 - random.Next(min index 4) |]
            Lag = if chance 0.3 then between 0.0 6.0 else 0.0
            Tools = if used.Contains Feature.Tools then someOf 2 else [||] }

    /// Setters and operators, who may be one crew or two.
    member _.WithPeople(problem: Problem) : Problem =
        let crew () =
            pick [ Machine.NoCrew; problem.Crews.Length; problem.Crews.Length + 1 ]

        { problem with
            Machines =
                problem.Machines
                |> Array.map (fun machine -> { machine with SetupCrew = crew (); RunCrew = crew () })
            Crews = Array.append problem.Crews [| { Size = 1; Repairs = false }; { Size = 1; Repairs = false } |] }

    /// A task or two, on a machine or on the tool that has one copy. A machine's may cover its own PM.
    member this.WithTasks(problem: Problem) : Problem =
        let task _ =
            let asset =
                if problem.Tools.Length > 0 && chance 0.5 then
                    machineCount
                else
                    random.Next machineCount

            let covers =
                asset < machineCount && problem.Machines[asset].Fixed.Length = 0 && chance 0.4

            let own = Machine.pm asset (this.Machine())

            { own with
                Crew = if problem.Crews.Length > 0 then own.Crew else Machine.NoCrew
                Covers = if covers then [| Item.Pm |] else [||] }

        { problem with Tasks = Array.init (pick [ 1; 2 ]) task }

    member this.Problem(objective: Objective) : Problem =
        this.Shop objective
        |> (if used.Contains Feature.FurtherTasks then this.WithTasks else id)
        |> (if used.Contains Feature.PhaseCrews then this.WithPeople else id)

    member private this.Shop(objective: Objective) : Problem =
        let machines =
            if chance 0.15 then
                Array.create machineCount (this.Machine())
            else
                Array.init machineCount (fun _ -> this.Machine())

        let jobs = Array.init jobCount this.Job

        // Jobs follow only earlier jobs, so fixing the first ones in order cannot deadlock.
        for job in 0 .. (if used.Contains Feature.Fixed then random.Next(1 + jobCount / 2) else 0) - 1 do
            let home =
                pick
                    [ for machine in 0 .. machineCount - 1 do
                          if Job.mayRunOn machine jobs[job] then
                              machine ]

            let hasPm = chance 0.3 && Array.tryLast machines[home].Fixed <> Some Item.Pm

            let steps =
                if not hasPm then [| job |] else pick [ [| Item.Pm; job |]; [| job; Item.Pm |] ]

            machines[home] <- { machines[home] with Fixed = Array.append machines[home].Fixed steps }
            jobs[job] <- { jobs[job] with Allowed = if machineCount = 1 then [||] else [| home |] }

        { Problem.create machines jobs objective with
            Tools = if used.Contains Feature.Tools then [| 1; pick [ 1; 2 ] |] else [||]
            Crews =
                if used.Contains Feature.Crews then
                    [| { Size = pick [ 1; 1; 2 ]; Repairs = false } |]
                else
                    [||]
            TimeCost = pick [ 0.0; 5.0 ] }

/// A problem with some of the `features`, one of the `objectives`, and sizes within the two ranges.
let shop (features: Features) (objectives: Objective list) (jobs: int * int) (machines: int * int) : Gen<Problem> =
    gen {
        let! seed = Gen.choose (0, 1_000_000_000)
        let! jobCount = Gen.choose jobs
        let! machineCount = Gen.choose machines
        let! objective = Gen.elements objectives
        return Draw(seed, features, jobCount, machineCount).Problem objective
    }

/// The problem with a valid plan, dispatched by random priorities and PM intervals.
let withShopPlan (problems: Gen<Problem>) : Gen<Problem * Plan> =
    gen {
        let! problem = problems
        let! priorities = Gen.arrayOfLength problem.Jobs.Length (Generators.between 0.0 1.0)
        let! intervals = Gen.arrayOfLength (Problem.tasks problem).Length (Generators.between 1.0 60.0)
        return problem, Dispatch.plan problem priorities intervals
    }
