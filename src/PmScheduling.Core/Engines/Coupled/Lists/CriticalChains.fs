/// The chains of steps that hold up the late jobs and the last ones.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Coupled.CriticalChains

open System
open PmScheduling.Core

/// Fills `sample` with jobs, the more often the more the objective loses by their delay. That loss flows back from
/// each step to whatever it waited for: an input, a tool or a crew, or else its machine. `timePrice` is the makespan's.
let sampleInto (sample: ResizeArray<int>) (shop: CoupledShop) (list: StepList) (timePrice: float) : unit =
    let jobs, steps, finishes = shop.Problem.Jobs, list.Steps, list.Last.Finishes
    let makespan = Array.max finishes

    let ofMachines =
        finishes
        |> Array.map (fun finish -> timePrice * exp ((finish - makespan) / shop.MeanLength))

    let ofResources = Array.zeroCreate<float> shop.FirstPlace.Length
    let ofJobs = Array.zeroCreate<float> jobs.Length
    let mutable total = 0.0

    for position = list.Count - 1 downto 0 do
        let step = &steps[position]
        let needs = CoupledShop.needs shop step.Item step.Machine
        let mutable loss = ofMachines[step.Machine] + step.Pressure
        ofMachines[step.Machine] <- 0.0

        for resource in needs do
            loss <- loss + ofResources[resource]
            ofResources[resource] <- 0.0

        if step.Item <> Step.Pm then
            loss <- loss + ofJobs[step.Item]
            ofJobs[step.Item] <- Math.Sqrt loss
            total <- total + ofJobs[step.Item]

        if step.InputsReady > step.Free then
            for input in jobs[step.Item].After do
                if steps[list.Positions[input]].After.Clock + jobs[step.Item].Lag = step.InputsReady then
                    ofJobs[input] <- ofJobs[input] + loss
        else
            let previous =
                if needs.Length > 0 then list.Previous(step.Machine, position) else -1

            if previous >= 0 && steps[previous].After.Clock < step.Free then
                for resource in needs do
                    ofResources[resource] <- loss / float needs.Length
            else
                ofMachines[step.Machine] <- loss

    // Systematic sampling, on the roots of the losses so that the heaviest chain does not take every draw.
    let mutable reached = 0.5
    sample.Clear()

    if total > 0.0 && total < infinity then
        for job in 0 .. jobs.Length - 1 do
            reached <- reached + ofJobs[job] / total * float jobs.Length

            while reached >= 1.0 do
                sample.Add job
                reached <- reached - 1.0
