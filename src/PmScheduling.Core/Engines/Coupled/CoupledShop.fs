namespace PmScheduling.Core.Coupled

open PmScheduling.Core

/// What the searches look up about a problem. Tools and crews are both resources, the tools first.
[<NoEquality; NoComparison>]
type internal CoupledShop =
    {
        Problem: Problem
        Successors: int[][]
        /// The machines that may run each job.
        Eligible: int[][]
        /// The resources that a PM holds on each machine: its crew, or none.
        PmNeeds: int[][]
        /// Resource r has the places from `FirstPlace[r]` up to `FirstPlace[r + 1]`.
        FirstPlace: int[]
        /// For each job, all those of its family. Empty where a family saves no changeover.
        Relatives: int[][]
        /// For each machine, whether a PM can gain anything.
        MayNeedPm: bool[]
        HasFixed: bool
        /// What each job adds to the objective for each unit of time that it ends after its entry in `Dues`.
        LateCosts: float[]
        Dues: float[]
        /// The mean of the jobs' set-up and least work, and above 0.
        MeanLength: float
    }

[<RequireQualifiedAccess>]
module internal CoupledShop =
    let create (problem: Problem) : CoupledShop =
        let machines, jobs = problem.Machines, problem.Jobs

        let hasChangeovers =
            machines |> Array.exists (fun machine -> not machine.Changeovers.IsFree)

        let families =
            Array.init jobs.Length id |> Array.groupBy (fun job -> jobs[job].Family) |> dict

        let priced = Objective.asCost problem
        let totalLength = Array.sum (Priorities.shortestWork problem)

        { Problem = problem
          Successors = Precedence.successors jobs
          Eligible = Array.init jobs.Length (Problem.machinesOf problem)
          PmNeeds =
            machines
            |> Array.map (fun machine ->
                if machine.Crew = Machine.NoCrew then
                    [||]
                else
                    [| problem.Tools.Length + machine.Crew |])
          FirstPlace =
            Array.append problem.Tools (problem.Crews |> Array.map _.Size)
            |> Array.scan (fun first count -> first + min count machines.Length) 0
          Relatives =
            jobs
            |> Array.map (fun job ->
                if hasChangeovers && job.Family <> Family.Absent then
                    families[job.Family]
                else
                    [||])
          MayNeedPm = machines |> Array.map (Objective.pmMayHelp problem)
          LateCosts = priced.Jobs |> Array.map _.LateCost
          Dues = priced.Jobs |> Array.map _.Due
          HasFixed = machines |> Array.exists (fun machine -> machine.Fixed.Length > 0)
          MeanLength = if totalLength > 0.0 then totalLength / float jobs.Length else 1.0 }

    /// The resources that a job or a PM holds.
    let inline needs (shop: CoupledShop) (item: int) (machine: int) : int[] =
        if item = Step.Pm then shop.PmNeeds[machine] else shop.Problem.Jobs[item].Tools
