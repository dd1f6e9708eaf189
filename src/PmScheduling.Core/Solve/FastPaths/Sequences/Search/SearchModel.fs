namespace PmScheduling.Core.Sequenced

open System
open System.Collections.Generic
open PmScheduling.Core

/// A problem with the tables and the facts that the local search needs.
[<NoEquality; NoComparison>]
type internal SearchModel =
    {
        Problem: Problem
        Hazards: Lazy<HazardTable>[]
        Hours: OpenTimeTable[]
        /// The mean over the jobs of the set-up and the least work. Always above 0, so that it can set a scale.
        MeanWork: float
        HasChangeovers: bool
        HasDurations: bool
        HasReleases: bool
        /// True if some job's end has a price.
        HasWeights: bool
        /// True if a job may have to wait, or may end before its due date. Then delay has no one price.
        HasSlack: bool
        /// The share of the machines that a job may run on, on average.
        Flexibility: float
        /// True if the objective depends on the makespan.
        PricesMakespan: bool
    }

[<RequireQualifiedAccess>]
module internal SearchModel =
    let create (problem: Problem) : SearchModel =
        let machines = problem.Machines
        let load = Array.sum (Problem.shortestWork problem)
        let opening = machines |> Seq.map _.Ready |> Seq.min
        let mutable lastRelease = 0.0
        let mutable choices = 0.0
        let mutable hasWeights = false
        let mutable hasSlack = false

        for index in 0 .. problem.Jobs.Length - 1 do
            let job = WeightedJob.ofItem problem index
            let allowed = problem.Jobs[index].Allowed.Length
            lastRelease <- Math.Max(lastRelease, job.Release)
            choices <- choices + float (if allowed = 0 then machines.Length else allowed)
            hasWeights <- hasWeights || job.Weight > 0.0
            hasSlack <- hasSlack || job.Due > opening

        let tables = Dictionary<Calendar, OpenTimeTable>()
        let start = Math.Max(lastRelease, machines |> Seq.map _.Ready |> Seq.max)

        for calendar in machines |> Seq.map _.Calendar |> Seq.distinct do
            let reach = calendar.OpenTime start + 4.0 * load / float machines.Length
            tables[calendar] <- OpenTimeTable(calendar, calendar.ClockAt reach + Calendar.Week)

        { Problem = problem
          Hazards = machines |> Array.map (fun machine -> lazy HazardTable machine)
          Hours = machines |> Array.map (fun machine -> tables[machine.Calendar])
          MeanWork = if load > 0.0 then load / float problem.Jobs.Length else 1.0
          HasChangeovers = machines |> Array.exists (fun machine -> not machine.Changeovers.IsFree)
          HasDurations = problem.Jobs |> Array.exists (fun job -> job.Durations.Length > 0)
          HasReleases = lastRelease > opening
          HasWeights = hasWeights
          HasSlack = hasSlack || lastRelease > opening
          Flexibility = choices / Math.Max(1.0, float problem.Jobs.Length * float machines.Length)
          PricesMakespan =
            problem.Objective = Makespan
            || (problem.Objective = TotalCost && problem.TimeCost > 0.0) }

    /// True if a small change to a plan can change its value by much, so that it takes one long cooling to settle.
    let isRugged (model: SearchModel) : bool =
        model.HasChangeovers
        || model.HasDurations
        || model.PricesMakespan
        || model.Hours |> Array.exists (fun hours -> not hours.Calendar.IsAlwaysOpen)

    /// The steps from `start` on, with the PMs that `MaxAge` requires, and with none directly after another.
    let withRequiredPms (problem: Problem) (index: int) (start: MachineState) (items: int[]) : int[] =
        let machine = problem.Machines[index]

        if machine.MaxAge = infinity && not start.IsMaintained then
            items
        else
            let steps = ResizeArray<int>(items.Length + 4)
            let mutable state = start

            for item in items do
                if
                    (if item = Item.Pm then
                         not state.IsMaintained
                     else
                         Step.needsPm machine (Problem.work problem item index) state)
                then
                    steps.Add Item.Pm
                    state <- (Step.pm machine 0.0 state).After

                if item <> Item.Pm then
                    steps.Add item
                    state <- (Step.job problem index item 0.0 0.0 state).After

            steps.ToArray()
