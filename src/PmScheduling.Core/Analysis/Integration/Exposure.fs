namespace PmScheduling.Core.Risk

open PmScheduling.Core

/// Work that runs without a wait if nothing fails, after an idle time that soaks up earlier delay.
[<Struct>]
type internal BusyPeriod = { Idle: float; Failures: float }

/// All that the law of a machine's end depends on. The machine ends at `End` plus a delay that starts at 0
/// and that each period turns into max(0, delay − idle) + its repair time (Lindley's recursion).
type internal Exposure = { Law: RepairLaw; End: float; Periods: BusyPeriod[] }

[<RequireQualifiedAccess>]
module internal Exposure =
    /// The features under which a machine's end follows the recursion: it is always open, and waits for no other.
    let supports: Features =
        Features.idealShop
        + set
            [ Feature.Makespan
              Feature.Speeds
              Feature.Durations
              Feature.Setups
              Feature.Changeovers
              Feature.MaxAge
              Feature.ImperfectPm
              Feature.Fixed ]

    /// `End` is the end of the last job if nothing fails, or 0 if there is none.
    let ofSequence (problem: Problem) (index: int) (sequence: int[]) : Exposure =
        let machine = problem.Machines[index]
        let law, periods = RepairLaw.ofMachine machine, ResizeArray<BusyPeriod>()
        let mutable state = Step.start machine
        let mutable finish = 0.0

        for item in sequence do
            if item = Item.Pm then
                state <- (Step.pm machine 0.0 state).After
            else
                let work, last = Problem.work problem item index, periods.Count - 1

                let step =
                    Step.jobWith (Wear.hazard machine) (fun _ -> 0.0) machine problem.Jobs item work 0.0 0.0 state

                let idle = step.Start - step.SetupEnd
                state <- step.After
                finish <- step.End

                if last >= 0 && idle = 0.0 then
                    periods[last] <- { periods[last] with Failures = periods[last].Failures + step.Failures }
                elif last >= 0 || (law.Mean > 0.0 && step.Failures > 0.0) then
                    periods.Add { Idle = (if last < 0 then 0.0 else idle); Failures = step.Failures }

        { Law = law; End = finish; Periods = periods.ToArray() }

    let failures (exposure: Exposure) : float =
        exposure.Periods |> Array.sumBy (fun period -> period.Failures)

    /// Drops the first periods for as long as their failures have next to no chance to push the end past `time`.
    let beyond (time: float) (exposure: Exposure) : Exposure =
        let periods = exposure.Periods
        let mutable first = periods.Length
        let mutable room = max 0.0 (time - exposure.End)
        let mutable total = 0.0

        for index in periods.Length - 1 .. -1 .. 0 do
            total <- total + periods[index].Failures

            if total > 0.0 && RepairLaw.most exposure.Law total > room then
                first <- index

            room <- room + periods[index].Idle

        let restart (index: int) (period: BusyPeriod) =
            if index = 0 then { period with Idle = 0.0 } else period

        { exposure with Periods = Array.mapi restart periods[first..] }

    /// Joins periods where the delay so far is all but sure to outlast the idle time between them.
    let joined (exposure: Exposure) : Exposure =
        let kept = ResizeArray<BusyPeriod>()
        let mutable total = 0.0
        let mutable idle = 0.0
        let mutable deferred = 0.0

        for period in exposure.Periods do
            idle <- idle + period.Idle
            deferred <- deferred + period.Idle

            if kept.Count > 0 && RepairLaw.least exposure.Law total >= idle then
                let last = kept[kept.Count - 1]
                kept[kept.Count - 1] <- { last with Failures = last.Failures + period.Failures }
            else
                kept.Add { period with Idle = deferred }
                deferred <- 0.0

            total <- total + period.Failures

        { exposure with End = exposure.End - deferred; Periods = kept.ToArray() }

    /// The machine never ends before End − idle + the repair time of the failures, summed from any one period on.
    /// This gives the sums for the period where that bound tends to be latest.
    let inline critical (law: RepairLaw) (periods: BusyPeriod[]) (count: int) : BusyPeriod =
        let mutable best = { Idle = 0.0; Failures = 0.0 }
        let mutable latest = -infinity
        let mutable idle = 0.0
        let mutable total = 0.0

        for index in count - 1 .. -1 .. 0 do
            total <- total + periods[index].Failures
            let late = total * law.Mean + RepairLaw.spread law total - idle

            if late > latest then
                latest <- late
                best <- { Idle = idle; Failures = total }

            idle <- idle + periods[index].Idle

        best
