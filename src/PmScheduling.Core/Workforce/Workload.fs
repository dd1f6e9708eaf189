namespace PmScheduling.Core.Workforce

open MathNet.Numerics.RootFinding
open PmScheduling.Core

/// What one machine's plan asks of the workforce in each period.
type internal Workload =
    {
        /// In the open time of the PMs' calendar.
        PmTime: float[]
        Failures: float[]
        /// The machine's open time, and the PM time that falls outside it.
        Available: float[]
    }

[<RequireQualifiedAccess>]
module internal Workload =
    /// The periods that it takes to reach `finish`; at least one.
    let periodCount (length: float) (finish: float) : float =
        max 1.0 (ceil (finish / length * (1.0 - 1e-12)))

    let private openBetween (calendar: Calendar) (from: float) (until: float) : float =
        calendar.OpenTime until - calendar.OpenTime from

    /// The failures that a job expects before `time`. Its repairs delay it, so the work done by then is a root.
    let private failuresBefore (machine: Machine) (step: TimedStep) (duration: float) (time: float) : float =
        let elapsed = openBetween machine.Calendar step.Start time

        if elapsed <= 0.0 then
            0.0
        elif elapsed >= Wear.span machine step.StartAge duration then
            step.Failures
        else
            let lateness (part: float) =
                Wear.span machine step.StartAge (part * duration) / elapsed - 1.0

            let mutable part = 0.0
            // On failure to reach this accuracy the last bracket is still as good as doubles allow.
            Brent.TryFindRoot(lateness, 0.0, 1.0, 1e-14, 200, &part) |> ignore
            Wear.failures machine step.StartAge (part * duration)

    /// A step that crosses a boundary is split at it, by the open time on each side. The last period takes all that is left.
    let ofSteps (machine: Machine) (steps: TimedStep[]) (length: float) (periods: int) : Workload =
        let pmTime = Array.zeroCreate<float> periods
        let failures = Array.zeroCreate<float> periods

        let periodAt (time: float) =
            int (min (float (periods - 1)) (time / length))

        for step in steps do
            let amounts, whole, before =
                if step.Item = Item.Pm then
                    pmTime, machine.PmTime, openBetween machine.PmCalendar step.Start
                else
                    failures, step.Failures, failuresBefore machine step step.Work

            let last = periodAt step.End
            let mutable counted = 0.0

            for period in periodAt step.Start .. last do
                let upToEnd =
                    if period = last then
                        whole
                    else
                        max counted (min whole (before (float (period + 1) * length)))

                amounts[period] <- amounts[period] + (upToEnd - counted)
                counted <- upToEnd

        let pms = steps |> Array.filter (fun step -> step.Item = Item.Pm)

        let available (period: int) =
            let from, until = float period * length, float (period + 1) * length

            let whileClosed (step: TimedStep) =
                machine.PmCalendar.Stretches(max from step.Start, min until step.End)
                |> Seq.sumBy (fun part -> part.Until - part.From - openBetween machine.Calendar part.From part.Until)

            if machine.Calendar.IsAlwaysOpen then
                length
            else
                openBetween machine.Calendar from until + Array.sumBy whileClosed pms

        { PmTime = pmTime
          Failures = failures
          Available = Array.init periods available }
