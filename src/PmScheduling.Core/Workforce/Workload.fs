namespace PmScheduling.Core.Workforce

open MathNet.Numerics.RootFinding
open PmScheduling.Core

/// What one machine's plan asks of the workforce in each period.
type internal Workload = { PmTime: float[]; Failures: float[] }

[<RequireQualifiedAccess>]
module internal Workload =
    /// The periods that it takes to reach `finish`; at least one.
    let periodCount (length: float) (finish: float) : float =
        max 1.0 (ceil (finish / length * (1.0 - 1e-12)))

    /// The failures that a job expects before `time`. Its repairs delay it, so the work done by then is a root.
    let private failuresBefore (machine: Machine) (step: TimedStep) (duration: float) (time: float) : float =
        let elapsed = time - step.Start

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

    /// A step that crosses a boundary is split at it. The last period takes all that is left.
    let ofSteps (machine: Machine) (steps: TimedStep[]) (length: float) (periods: int) : Workload =
        let pmTime = Array.zeroCreate<float> periods
        let failures = Array.zeroCreate<float> periods

        let periodAt (time: float) =
            int (min (float (periods - 1)) (time / length))

        for step in steps do
            let amounts, whole, before =
                if step.Item = Step.Pm then
                    pmTime, machine.PmTime, (fun (time: float) -> min machine.PmTime (time - step.Start))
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

        { PmTime = pmTime; Failures = failures }
