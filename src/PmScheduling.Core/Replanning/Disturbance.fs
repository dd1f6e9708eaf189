namespace PmScheduling.Core

/// How far a plan is from an old one. Records compare field by field, which is the order of importance.
[<Struct>]
type internal Disturbance =
    {
        /// Old jobs that now run on another machine.
        Moved: int
        /// Spearman's footrule: the sum of the changes in rank of the jobs that stay on their machines.
        Reordered: int
        /// Jobs that stay, and gain or lose the PM before them.
        PmChanges: int
    }

/// What replanning ranks the plans within its tolerance by, in the order of importance.
[<Struct>]
type internal CalmRank = { Disturbance: Disturbance; Lateness: float; Value: float }

[<RequireQualifiedAccess>]
module internal CalmRank =
    /// The makespan does not mind where a rush order goes, but its customer does. Other objectives speak for themselves.
    let lateness (problem: Problem) (step: TimedStep) : float =
        if problem.Objective.IsMakespan && step.Item <> Step.Pm then
            problem.Jobs[step.Item].Weight
            * max 0.0 (step.End - problem.Jobs[step.Item].Due)
        else
            0.0

/// Measures plans against one old plan. It holds buffers, so each thread needs its own.
[<Sealed>]
type internal DisturbanceMeter(jobCount: int, old: Sequences) =
    let homes = Plan.homes jobCount old
    let hadPm = Array.zeroCreate<bool> jobCount
    let newRanks = Array.zeroCreate<int> jobCount
    let stayed = Array.zeroCreate<int> old.Length
    let mutable moved = 0
    let mutable pmChanges = 0

    do
        for sequence in old do
            for before, item in Seq.pairwise sequence do
                if before = Step.Pm && item <> Step.Pm then
                    hadPm[item] <- true

    member _.Home(job: int) : int = homes[job]
    member _.HadPm(job: int) : bool = hadPm[job]

    /// `walk` must hand over each job, in its machine's order, with its machine and whether a PM is directly before it.
    member _.Measure(walk: (int -> int -> bool -> unit) -> unit) : Disturbance =
        System.Array.Clear stayed
        moved <- 0
        pmChanges <- 0

        walk (fun job machine hasPm ->
            newRanks[job] <- if homes[job] = machine then stayed[machine] else -1

            if homes[job] = machine then
                stayed[machine] <- stayed[machine] + 1
                pmChanges <- pmChanges + (if hasPm = hadPm[job] then 0 else 1)
            elif homes[job] >= 0 then
                moved <- moved + 1)

        let mutable reordered = 0

        for sequence in old do
            let mutable rank = 0

            for item in sequence do
                if item <> Step.Pm && newRanks[item] >= 0 then
                    reordered <- reordered + abs (newRanks[item] - rank)
                    rank <- rank + 1

        { Moved = moved; Reordered = reordered; PmChanges = pmChanges }

    member this.Of(sequences: Sequences) : Disturbance =
        this.Measure(fun visit ->
            for machine, sequence in Array.indexed sequences do
                for place, item in Array.indexed sequence do
                    if item <> Step.Pm then
                        visit item machine (place > 0 && sequence[place - 1] = Step.Pm))
