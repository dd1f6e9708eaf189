/// Judges a timed plan by the rules of the shop floor, without the step function.
[<AutoOpen>]
module internal PmScheduling.Core.Tests.ShopChecks

open FsCheck.FSharp
open PmScheduling.Core

let private slack = 1e-6

let private openBetween (calendar: Calendar) from until =
    calendar.Stretches(from, until)
    |> Seq.sumBy (fun stretch -> stretch.Until - stretch.From)

let private machineFaults (problem: Problem) (ends: float[]) (index: int) (steps: TimedStep[]) =
    let machine = problem.Machines[index]
    let worn age = (age / machine.Scale) ** machine.Shape

    [ if
          (steps |> Array.map _.Item |> Array.truncate machine.Fixed.Length)
          <> machine.Fixed
      then
          "it does not begin with its fixed steps"

      let mutable clock, age, family = machine.Ready, machine.Age, machine.Family

      for place, step in Array.indexed steps do
          let followsPm = place > 0 && steps[place - 1].Item = Item.Pm

          if step.Taken < clock - slack then
              $"step {place} starts before the machine is free"

          if step.Item = Item.Pm then
              if
                  followsPm
                  || abs (openBetween machine.PmCalendar step.Start step.End - machine.PmTime) > slack
              then
                  $"the PM at {place} is wrong"

              age <- age * (1.0 - machine.PmEffect)
          else
              let job = problem.Jobs[step.Item]
              let own = job.Durations |> Array.tryFind (fun each -> each.Machine = index)

              let work =
                  own |> Option.fold (fun _ each -> each.Work) (job.Duration / machine.Speed)

              let length = work + machine.RepairTime * (worn (age + work) - worn age)
              let setup = job.Setup + machine.Changeovers.Time(family, job.Family)

              let ready =
                  job.After
                  |> Array.fold (fun time before -> max time (ends[before] + job.Lag)) job.Release

              if job.Allowed.Length > 0 && not (Array.contains index job.Allowed) then
                  $"job {step.Item} may not run here"

              if
                  setup > 0.0
                  && (abs (openBetween machine.Calendar step.Taken step.SetupEnd - setup) > slack
                      || step.Start < step.SetupEnd)
              then
                  $"job {step.Item} has the wrong set-up"

              if
                  step.Start < ready - slack
                  || abs (openBetween machine.Calendar step.Start step.End - length) > slack * (1.0 + length)
              then
                  $"job {step.Item} has the wrong times"

              if
                  job.Unbroken
                  && openBetween machine.Calendar step.Start (step.Start + work) < work - slack
              then
                  $"job {step.Item} pauses"

              if
                  age > 0.0
                  && age + work > machine.MaxAge + slack
                  && not followsPm
                  && place >= machine.Fixed.Length
              then
                  $"job {step.Item} passes maxAge"

              age <- age + work
              family <- job.Family

          clock <- step.End ]

let private isOverbooked (places: int) (holds: TimedStep list) =
    holds
    |> List.exists (fun one ->
        (holds
         |> List.filter (fun other -> other.Taken <= one.Taken + slack && other.End > one.Taken + slack))
            .Length > places)

/// What is wrong with a plan, in words.
let shopFaults (problem: Problem) (plan: Plan) : string list =
    if not (isValid problem plan.Sequences) then
        [ "it does not hold each job once, on a machine that may run it" ]
    else
        let timed = Timeline.ofPlan problem plan

        let jobs =
            timed
            |> Array.concat
            |> Array.filter (fun step -> step.Item <> Item.Pm)
            |> Array.sortBy _.Item

        [ if jobs |> Array.exists (fun step -> System.Double.IsNaN step.End) then
              "a job takes its turn before one that it follows"
          for index, steps in Array.indexed timed do
              yield! machineFaults problem (jobs |> Array.map _.End) index steps
          for tool, count in Array.indexed problem.Tools do
              if
                  isOverbooked
                      count
                      [ for step in jobs do
                            if Array.contains tool problem.Jobs[step.Item].Tools then
                                step ]
              then
                  $"tool {tool} is overbooked"
          for number, crew in Array.indexed problem.Crews do
              let pms =
                  [ for machine, steps in Array.zip problem.Machines timed do
                        for step in steps do
                            if machine.Crew = number && step.Item = Item.Pm then
                                step ]

              if isOverbooked crew.Size pms then
                  $"crew {number} is overbooked" ]

let isValidInShop (problem: Problem) (plan: Plan) =
    let faults = shopFaults problem plan
    faults.IsEmpty |> Prop.label (String.concat "; " faults)
