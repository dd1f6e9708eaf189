namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// A problem of the ideal shop, with what its first plans, bounds and exact stage need to know about it.
[<NoEquality; NoComparison>]
type internal SequenceInstance =
    {
        Problem: Problem
        Jobs: WeightedJob[]
        Linearised: LinearisedMachine[]
        /// Always above 0, so that it can set a scale.
        MeanDuration: float
        /// The first time at which a machine is ready.
        Opening: float
        HasReleases: bool
        /// True if some job that has a weight can end before its due date.
        HasSlack: bool
        IsRestricted: bool
        /// True if every plan's value is a whole number.
        IsWhole: bool
    }

[<RequireQualifiedAccess>]
module internal SequenceInstance =
    let create (problem: Problem) : SequenceInstance =
        let jobs = Array.zeroCreate<WeightedJob> problem.Jobs.Length
        let opening = (problem.Machines |> Array.minBy _.Ready).Ready
        let mutable load = 0.0
        let mutable hasReleases = false
        let mutable hasSlack = false

        for index in 0 .. jobs.Length - 1 do
            let job = WeightedJob.ofItem problem index
            jobs[index] <- job
            load <- load + job.Duration
            hasReleases <- hasReleases || job.Release > opening
            hasSlack <- hasSlack || (job.Weight > 0.0 && job.Due > opening + job.Duration)

        { Problem = problem
          Jobs = jobs
          Linearised = Array.map (LinearisedMachine.create load (load / float problem.Machines.Length)) problem.Machines
          MeanDuration = if load > 0.0 then load / float jobs.Length else 1.0
          Opening = opening
          HasReleases = hasReleases
          HasSlack = hasSlack
          IsRestricted = Problem.restrictsMachines problem
          IsWhole = WholeTimes.ofValue problem }

    /// True if moving a job by some time always changes its cost by its weight times that time.
    let isLinear (instance: SequenceInstance) : bool =
        not (instance.HasReleases || instance.HasSlack)

    let pmCanPay (instance: SequenceInstance) : bool =
        Array.exists Wear.pmSavesTime instance.Problem.Machines

    let inline jobOf (instance: SequenceInstance) (item: int) : WeightedJob =
        if item = Item.Pm then WeightedJob.pm () else instance.Jobs[item]

    /// Lifts a lower bound to the next value that a plan can have.
    let roundUp (instance: SequenceInstance) (bound: float) : float =
        if instance.IsWhole then
            Math.Max(bound, Math.Ceiling(bound - 1e-6 - 1e-11 * bound))
        else
            bound
