/// The chains of steps that hold up the late jobs and the last ones.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.CriticalChains

open System
open PmScheduling.Core

/// True if the step began later than its asset allowed, and so waited for a resource.
let private waitedForResource (shop: Shop) (list: StepList) (position: int) : bool =
    let step = &list.Steps[position]
    let previous = list.Previous(step.Asset, position)

    // A set-up of no length begins in closed time too.
    let began = if step.Timed.Setup > 0.0 then step.Timed.Taken else step.Timed.SetupEnd

    previous >= 0
    && (Shop.calendarOf shop step.Asset step.Item).Place(list.Steps[previous].Timed.End, 1e-6, 0.0).From < began

/// Fills `sample` with jobs, the more often the more the score loses by their delay. That loss flows back from
/// each step to whatever it waited for: an input, a resource, or else its machine.
let sampleInto (sample: ResizeArray<int>) (index: ShopIndex) (list: StepList) (prices: Forecasting) : unit =
    let shop, jobs, steps, weights =
        list.Last.Shop, index.Problem.Jobs, list.Steps, prices.Weights

    let makespan = list.Last.Totals.Makespan

    let ofAssets =
        Array.init shop.AssetCount (fun asset ->
            prices.MakespanPrice
            * exp ((list.Last.Finish asset - makespan) / index.MeanLength))

    let ofResources = Array.zeroCreate<float> shop.FirstPlace.Length
    let ofJobs = Array.zeroCreate<float> jobs.Length
    let mutable total = 0.0

    for position = list.Count - 1 downto 0 do
        let step = &steps[position].Timed
        let asset = steps[position].Asset
        let demands = Shop.demands shop asset step.Item

        let mutable loss =
            ofAssets[asset] + (if step.End >= Calendar.End then weights.Overrun else 0.0)

        let mutable waitedForInput = false
        ofAssets[asset] <- 0.0

        for demand in demands do
            loss <- loss + ofResources[demand.Resource]
            ofResources[demand.Resource] <- 0.0

        if Item.isJob step.Item then
            let job = &jobs[step.Item]
            loss <- loss + ofJobs[step.Item] + Terms.pressure &weights &job step.End
            ofJobs[step.Item] <- Math.Sqrt loss
            total <- total + ofJobs[step.Item]
            let ready = list.Last.InputsReady step.Item

            for input in job.After do
                if ready > step.SetupEnd && list.Last.Ends[input] + job.Lag = ready then
                    ofJobs[input] <- ofJobs[input] + loss
                    waitedForInput <- true

        if waitedForInput then
            ()
        elif demands.Length > 0 && waitedForResource shop list position then
            for demand in demands do
                ofResources[demand.Resource] <- loss / float demands.Length
        else
            ofAssets[asset] <- loss

    // Systematic sampling, on the roots of the losses so that the heaviest chain does not take every draw.
    let mutable reached = 0.5
    sample.Clear()

    if total > 0.0 && total < infinity then
        for job in 0 .. jobs.Length - 1 do
            reached <- reached + ofJobs[job] / total * float jobs.Length

            while reached >= 1.0 do
                sample.Add job
                reached <- reached - 1.0
