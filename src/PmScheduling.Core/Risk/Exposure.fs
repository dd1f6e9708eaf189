namespace PmScheduling.Core

/// Work that runs without a wait if nothing fails, after an idle time that soaks up earlier delay.
[<Struct>]
type internal Stretch = { Idle: float; Failures: float }

/// All that the law of a machine's end depends on. The machine ends at `End` plus a delay that starts at 0
/// and that each stretch turns into max(0, delay − idle) + its repair time (Lindley's recursion).
type internal Exposure = { Law: RepairLaw; End: float; Stretches: Stretch[] }

[<RequireQualifiedAccess>]
module internal Exposure =
    /// `End` is the end of the last job if nothing fails, or 0 if there is none.
    let ofSequence (jobs: Job[]) (machine: Machine) (sequence: int[]) : Exposure =
        let law, stretches = RepairLaw.ofMachine machine, ResizeArray<Stretch>()
        let clock, finish = ref machine.Ready, ref 0.0

        Timeline.walkFrom (Problem.create [| machine |] jobs Makespan) 0 (Step.start machine) sequence (fun step ->
            if step.Item = Step.Pm then
                clock.Value <- clock.Value + machine.PmTime
            else
                let job, last = jobs[step.Item], stretches.Count - 1
                let idle = max 0.0 (job.Release - clock.Value)
                clock.Value <- max clock.Value job.Release + job.Duration
                finish.Value <- clock.Value

                if last >= 0 && idle = 0.0 then
                    stretches[last] <- { stretches[last] with Failures = stretches[last].Failures + step.Failures }
                elif last >= 0 || (law.Mean > 0.0 && step.Failures > 0.0) then
                    stretches.Add { Idle = (if last < 0 then 0.0 else idle); Failures = step.Failures })

        { Law = law; End = finish.Value; Stretches = stretches.ToArray() }

    let failures (exposure: Exposure) : float =
        exposure.Stretches |> Array.sumBy (fun stretch -> stretch.Failures)

    /// Drops the first stretches for as long as their failures have next to no chance to push the end past `time`.
    let beyond (time: float) (exposure: Exposure) : Exposure =
        let stretches = exposure.Stretches
        let mutable first = stretches.Length
        let mutable room = max 0.0 (time - exposure.End)
        let mutable total = 0.0

        for index in stretches.Length - 1 .. -1 .. 0 do
            total <- total + stretches[index].Failures

            if total > 0.0 && RepairLaw.most exposure.Law total > room then
                first <- index

            room <- room + stretches[index].Idle

        let restart (index: int) (stretch: Stretch) =
            if index = 0 then { stretch with Idle = 0.0 } else stretch

        { exposure with Stretches = Array.mapi restart stretches[first..] }

    /// Joins stretches where the delay so far is all but sure to outlast the idle time between them.
    let joined (exposure: Exposure) : Exposure =
        let kept = ResizeArray<Stretch>()
        let mutable total = 0.0
        let mutable idle = 0.0
        let mutable deferred = 0.0

        for stretch in exposure.Stretches do
            idle <- idle + stretch.Idle
            deferred <- deferred + stretch.Idle

            if kept.Count > 0 && RepairLaw.least exposure.Law total >= idle then
                let last = kept[kept.Count - 1]
                kept[kept.Count - 1] <- { last with Failures = last.Failures + stretch.Failures }
            else
                kept.Add { stretch with Idle = deferred }
                deferred <- 0.0

            total <- total + stretch.Failures

        { exposure with End = exposure.End - deferred; Stretches = kept.ToArray() }

    /// The machine never ends before End − idle + the repair time of the failures, summed from any one stretch on.
    /// This gives the sums for the stretch where that bound tends to be latest.
    let inline critical (law: RepairLaw) (stretches: Stretch[]) (count: int) : Stretch =
        let mutable best = { Idle = 0.0; Failures = 0.0 }
        let mutable latest = -infinity
        let mutable idle = 0.0
        let mutable total = 0.0

        for index in count - 1 .. -1 .. 0 do
            total <- total + stretches[index].Failures
            let late = total * law.Mean + RepairLaw.spread law total - idle

            if late > latest then
                latest <- late
                best <- { Idle = idle; Failures = total }

            idle <- idle + stretches[index].Idle

        best
