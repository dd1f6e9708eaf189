namespace PmScheduling.Core.Risk

open System
open PmScheduling.Core

/// One machine's failures in one trial: a Poisson process of rate 1 in expected failures (the time-change theorem).
/// Two plans that play the same trial get the same draws (common random numbers).
[<Sealed>]
type internal FailureProcess(law: RepairLaw) =
    let mutable rng = Rng(0, 0)
    let mutable gap = 0.0
    let mutable count = 0.0
    let mutable downtime = 0.0

    let exponential () = -Math.Log(1.0 - rng.NextFloat())

    /// The expected failures that pass before the next real one.
    member _.Gap: float = gap

    member _.Count: float = count
    member _.Downtime: float = downtime

    member _.Restart(source: Rng) : unit =
        rng <- source
        gap <- exponential ()
        count <- 0.0
        downtime <- 0.0

    /// Lets less than `Gap` pass.
    member _.Survive(expected: float) : unit = gap <- gap - expected

    /// Goes to the next failure, and gives the length of its repair.
    member _.Fail() : float =
        let repair =
            match law.Shape with
            | ValueSome shape -> law.Scale * Math.Pow(abs (exponential ()), 1.0 / shape)
            | ValueNone -> law.Mean

        gap <- exponential ()
        count <- count + 1.0
        downtime <- downtime + repair
        repair

    /// Goes through a whole job, and gives the length of all its repairs.
    member this.Through(expected: float) : float =
        if expected > Repairs.MostDrawn then
            let lost = [| 0.0 |]
            count <- count + Repairs.add (RngSource rng) law expected lost 1
            downtime <- downtime + lost[0]
            lost[0]
        else
            let mutable left = expected
            let mutable lost = 0.0

            while gap < left do
                left <- left - gap
                lost <- lost + this.Fail()

            this.Survive left
            lost
