namespace PmScheduling.Core

/// What searches look up about a problem's jobs.
[<NoEquality; NoComparison>]
type internal ShopIndex =
    {
        Problem: Problem
        Successors: int[][]
        /// The machines that may run each job.
        Eligible: int[][]
        /// For each job, all those of its family. Empty where a family saves no changeover.
        Relatives: int[][]
        /// The mean of the jobs' set-up and least work, and above 0.
        MeanLength: float
        /// How many machines can be at work at once, and at least 1.
        Breadth: int
    }

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal ShopIndex =
    let create (problem: Problem) : ShopIndex =
        let jobs = problem.Jobs
        let hasChangeovers = Features.has Feature.Changeovers problem
        let totalLength = Array.sum (Problem.shortestWork problem)

        let families =
            Array.init jobs.Length id |> Array.groupBy (fun job -> jobs[job].Family) |> dict

        let usable =
            if jobs |> Array.exists (fun job -> job.Allowed.Length = 0) then
                problem.Machines.Length
            else
                jobs |> Seq.collect _.Allowed |> Seq.distinct |> Seq.length

        { Problem = problem
          Successors = Precedence.successors jobs
          Eligible = Array.init jobs.Length (Problem.machinesOf problem)
          Relatives =
            jobs
            |> Array.map (fun job ->
                if hasChangeovers && job.Family <> Family.Absent then
                    families[job.Family]
                else
                    [||])
          MeanLength = if totalLength > 0.0 then totalLength / float jobs.Length else 1.0
          Breadth = max 1 (min usable jobs.Length) }
