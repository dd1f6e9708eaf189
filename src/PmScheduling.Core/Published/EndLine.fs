namespace PmScheduling.Core.Published

open PmScheduling.Core

/// A straight line below one machine's end, as a function of its load.
/// With runs of length τ, each unit of load costs `Rate` in PMs and repairs, and no run costs less. A job that is
/// longer than τ and stays whole forces an excess on top of that, and such excesses add up. So
/// end ≥ Start + (1 + Rate) · load + Σ excess, where `Start` treats the age as a job and the first PM as free.
[<Struct>]
type internal EndLine = { RunLength: float; Rate: float; Start: float }

[<RequireQualifiedAccess>]
module internal EndLine =
    let excess (machine: Machine) (line: EndLine) (duration: float) : float =
        if duration > line.RunLength then
            max 0.0 (machine.PmTime + Quantities.repairs machine 0.0 duration - line.Rate * duration)
        else
            0.0

    let create (machine: Machine) : EndLine =
        let interval = Wear.bestInterval machine

        if interval = infinity then
            { RunLength = interval; Rate = 0.0; Start = machine.Ready }
        elif interval = 0.0 then
            { RunLength = interval; Rate = 0.0; Start = machine.Ready - machine.PmTime }
        else
            let rate = (machine.PmTime + Quantities.repairs machine 0.0 interval) / interval
            let age = min machine.Age interval

            { RunLength = interval
              Rate = rate
              Start = machine.Ready - machine.PmTime + rate * age - Quantities.repairs machine 0.0 age }

    /// No more load than this can end by `time`, given the `forced` excess of its whole jobs.
    let loadBy (line: EndLine) (forced: float) (time: float) : float =
        (time - line.Start - forced) / (1.0 + line.Rate)
