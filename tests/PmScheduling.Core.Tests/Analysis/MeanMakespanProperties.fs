module PmScheduling.Core.Tests.MeanMakespanProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Risk
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.Risky

let private varied =
    problem { medium with Jobs = (1, 30) } Makespan |> withRepairShapes |> withPlan

[<Property(MaxTest = 200)>]
let ``with fixed repair times the value is the mean of the exact law`` () =
    forAll (withPlan (countable tiny)) (fun (problem, plan) ->
        let exact = ExactLaw.mean (ExactLaw.makespan problem plan)
        meanOf problem plan |> within (1e-3 * exact) exact)

[<Property(MaxTest = 50)>]
let ``the value agrees with a simulation`` () =
    forAll varied (fun (problem, plan) ->
        let simulated = (simulate 4000 infinity problem plan).Makespan

        meanOf problem plan
        |> within (5.0 * standardError simulated + unseen 4000 problem) simulated.Mean)

[<Property(MaxTest = 12)>]
let ``sampling, which stands in for integration on large plans, finds the exact mean`` () =
    forAll (withPlan (countable { tiny with Jobs = (1, 6) })) (fun (problem, plan) ->
        let law = ExactLaw.makespan problem plan
        let machines = Array.mapi (Exposure.ofSequence problem) plan
        let random = machines |> Array.filter (fun each -> each.Periods.Length > 0)
        let floor = machines |> Array.map (fun each -> each.End) |> Array.max

        (MeanMakespan.sample Mean.ReportStream floor random).Mean
        |> within (0.02 * ExactLaw.deviation law + unseen 100_000 problem) (ExactLaw.mean law))

[<Property>]
let ``the exact mean is at least the nominal makespan`` () =
    forAll (withPlan (countable tiny)) (fun (problem, plan) ->
        Timeline.value problem plan
        |> atMost (ExactLaw.mean (ExactLaw.makespan problem plan)))

[<Property>]
let ``the value meets the nominal makespan only where the exact mean does`` () =
    forAll (withPlan (countable tiny)) (fun (problem, plan) ->
        let nominal = Timeline.value problem plan

        if Proof.meets nominal (meanOf problem plan) then
            ExactLaw.mean (ExactLaw.makespan problem plan) |> closeTo nominal
        else
            nominal |> atMost (meanOf problem plan))

[<Property(MaxTest = 40)>]
let ``the value does not depend on the unit of time`` () =
    forAll (Gen.zip varied (Gen.elements [ 1e-6; 3600.0; 1e9 ])) (fun ((problem, plan), factor) ->
        let value = meanOf problem plan

        meanOf (rescale factor problem) plan / factor |> within (1e-3 * value) value)
