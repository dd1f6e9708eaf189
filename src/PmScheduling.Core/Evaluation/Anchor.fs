namespace PmScheduling.Core

/// Where an earlier plan has each job, so that a new plan can be charged for straying from it.
[<NoEquality; NoComparison>]
type internal Anchor =
    {
        /// Each job's machine, or -1 for a new job.
        Homes: int[]
        /// Each job's place among the jobs of its machine.
        Ranks: int[]
        /// For each job, whether a PM is directly before it.
        FollowsPm: bool[]
    }

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Anchor =
    let ofSequences (jobCount: int) (old: Sequences) : Anchor =
        let ranks, followsPm = Array.zeroCreate jobCount, Array.zeroCreate jobCount

        for sequence in old do
            Item.jobsOf sequence |> Array.iteri (fun rank job -> ranks[job] <- rank)

            for before, item in Seq.pairwise sequence do
                if before = Item.Pm && Item.isJob item then
                    followsPm[item] <- true

        { Homes = Plan.homes jobCount old; Ranks = ranks; FollowsPm = followsPm }
