namespace PmScheduling.Core.Steady

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// One pass of the serial scheme. A job and its set-up are one block, and a backward pass counts time from the end.
[<Sealed>]
type internal SerialPass(count: int) =
    member val List: int[] = Array.zeroCreate count
    member val Homes: int[] = Array.zeroCreate count
    member val Starts: float[] = Array.zeroCreate count
    member val Ends: float[] = Array.zeroCreate count
    member val IsBackward: bool = false with get, set
    member val Makespan: float = 0.0 with get, set

/// The serial schedule generation scheme, for steps of constant length: each job of a list takes the earliest gap in
/// which its machine and its tools are free. A pass's makespan is no less than that of its plan on the timeline.
[<Sealed>]
type internal SerialScheme(shop: ShopIndex, rng: Rng) =
    // A job that is held up by its machine tries no more than this many others.
    let mostTried = 12

    let problem = shop.Problem
    let jobs = problem.Jobs
    let tools = problem.Tools |> Array.map UsageProfile
    let machines = problem.Machines |> Array.map (fun _ -> UsageProfile 1)
    let lags = jobs |> Array.map (fun job -> max 0.0 (job.Lag - job.Setup))
    let releases = jobs |> Array.map (fun job -> max 0.0 (job.Release - job.Setup))

    // Even a job of no length needs its machine to be free.
    let shortest = 1e-9 * shop.MeanLength
    let mutable fits = 0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Length(job: int, machine: int) : float =
        Double.MaxNative(shortest, jobs[job].Setup + Problem.work problem job machine)

    /// The earliest start from `time` on that suits the tools, and the machine unless it is -1.
    member private _.Fit(needs: int[], machine: int, time: float, length: float) : float =
        let count = if machine < 0 then needs.Length else needs.Length + 1
        let mutable start = time
        let mutable agreed = 0
        let mutable turn = 0

        while agreed < count do
            let fitted =
                (if turn < needs.Length then tools[needs[turn]] else machines[machine]).Fit(start, length)

            agreed <- if fitted > start then 1 else agreed + 1
            start <- fitted
            turn <- if turn + 1 = count then 0 else turn + 1
            fits <- fits + 1

        start

    /// Times the pass's list on its homes, and gives the work that this took. If it `mayRehome`, a job takes another
    /// machine where that ends it sooner. It gives up, with an infinite makespan, once that is above `limit`.
    member this.Run(pass: SerialPass, mayRehome: bool, limit: float) : float =
        let list, homes, ends, isBackward =
            pass.List, pass.Homes, pass.Ends, pass.IsBackward

        let mutable makespan = 0.0
        let mutable rank = 0
        fits <- 0

        for profile in tools do
            profile.Clear()

        for profile in machines do
            profile.Clear()

        while rank < list.Length && makespan <= limit do
            let job = list[rank]
            let needs, eligible = jobs[job].Tools, shop.Eligible[job]
            let mutable ready = if isBackward then 0.0 else releases[job]

            for other in (if isBackward then shop.Successors[job] else jobs[job].After) do
                ready <- Double.MaxNative(ready, ends[other] + lags[if isBackward then other else job])

            let mutable home = homes[job]
            let mutable length = this.Length(job, home)
            let opening = if isBackward then 0.0 else 1.0
            let mutable start = 0.0

            if mayRehome && eligible.Length > 1 then
                let equipped = this.Fit(needs, -1, ready, length)
                let offset = rng.Next eligible.Length
                let mutable tried = 0

                start <-
                    this.Fit(needs, home, Double.MaxNative(equipped, opening * problem.Machines[home].Ready), length)

                while start > equipped && tried < min mostTried eligible.Length do
                    let machine = eligible[(offset + tried) % eligible.Length]
                    let there = this.Length(job, machine)

                    let fitted =
                        this.Fit(
                            needs,
                            machine,
                            Double.MaxNative(equipped, opening * problem.Machines[machine].Ready),
                            there
                        )

                    tried <- tried + 1

                    if fitted + there < start + length then
                        home <- machine
                        length <- there
                        start <- fitted
            else
                start <- this.Fit(needs, home, Double.MaxNative(ready, opening * problem.Machines[home].Ready), length)

            let finish = Double.MaxNative(start + length, Math.BitIncrement start)
            machines[home].Take(start, finish)

            for tool in needs do
                tools[tool].Take(start, finish)

            homes[job] <- home
            pass.Starts[job] <- start
            ends[job] <- finish

            let lead =
                if isBackward then
                    Double.MaxNative(releases[job], problem.Machines[home].Ready)
                else
                    0.0

            makespan <- Double.MaxNative(makespan, finish + lead)
            rank <- rank + 1

        pass.Makespan <- if makespan <= limit then makespan else infinity
        float (100 + 10 * machines.Length + 50 * rank + 14 * fits)
