module PmScheduling.Core.Tests.SimulationProperties

open System
open FsCheck.FSharp
open FsCheck.Xunit
open MathNet.Numerics
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Risk
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.Risky

// More than one batch.
let private runs = 20_000

let private shareSlack chance =
    (5.0 * sqrt (abs (chance * (1.0 - chance)) * float runs) + 5.0) / float runs

let private isShare chance actual =
    within (shareSlack chance) chance actual

let private isMeanOf problem law actual =
    within (5.0 * ExactLaw.deviation law / sqrt (float runs) + unseen runs problem) (ExactLaw.mean law) actual

let private arePercentilesOf law (actual: Percentiles) =
    allOf
        [ for share, time in [ 0.5, actual.P50; 0.9, actual.P90; 0.95, actual.P95 ] do
              ExactLaw.chanceBy (time - 1e-6) law |> atMost (share + shareSlack share)
              share - shareSlack share |> atMost (ExactLaw.chanceBy (time + 1e-6) law) ]

let private varied = problem medium Makespan |> withRepairShapes |> withPlan

[<Property(MaxTest = 60)>]
let ``one machine's end has the mean and variance of a compound Poisson sum`` () =
    let cases =
        Gen.zip (Gen.elements [ 0.5; 3.0; 40.0; 150.0; 1e6 ]) (Gen.elements [ 0.0; 0.8; 1.0; 2.5 ])

    forAll (Gen.zip wearingMachine cases) (fun (wearing, (failures, shape)) ->
        let machine =
            { wearing with
                RepairShape = if shape > 0.0 then ValueSome shape else ValueNone }

        let duration = machine.Scale * failures ** (1.0 / machine.Shape)

        let problem = Problem.create [| machine |] [| Job.create duration |] Makespan

        let moment order =
            if shape > 0.0 then SpecialFunctions.Gamma(1.0 + order / shape) else 1.0

        let deviation = machine.RepairTime * sqrt (failures * moment 2.0) / moment 1.0
        let kurtosis = 3.0 + moment 4.0 / moment 2.0 ** 2.0 / failures
        let actual = (simulate runs infinity problem [| [| 0 |] |]).Makespan

        within (5.0 * deviation / sqrt (float runs)) (duration + machine.RepairTime * failures) actual.Mean
        .&. within (2.5 * deviation * sqrt ((kurtosis - 1.0) / float runs)) deviation actual.StandardDeviation)

[<Property(MaxTest = 60)>]
let ``with fixed repair times the makespan follows the product of the machines' laws`` () =
    forAll (Gen.zip (withPlan (countable tiny)) (between 0.9 1.3)) (fun ((problem, plan), stretch) ->
        let law = ExactLaw.makespan problem plan
        let deadline = stretch * ExactLaw.mean law + 1e-4
        let actual = (simulate runs deadline problem plan).Makespan

        isMeanOf problem law actual.Mean
        .&. arePercentilesOf law actual.Percentiles
        .&. isShare (ExactLaw.chanceBy deadline law) actual.DeadlineChance)

[<Property(MaxTest = 40)>]
let ``each job's end follows its exact law`` () =
    forAll (withPlan (countable tiny)) (fun (problem, plan) ->
        let simulated = simulate runs infinity problem plan

        allOf
            [ for exact in plan |> Seq.mapi (ExactLaw.jobEnds problem) |> Seq.concat do
                  let actual = simulated.Jobs[exact.Job]
                  isMeanOf problem exact.End actual.MeanEnd
                  arePercentilesOf exact.End actual.Ends
                  isShare (1.0 - ExactLaw.chanceBy problem.Jobs[exact.Job].Due exact.End) actual.LateChance ])

[<Property(MaxTest = 40)>]
let ``each machine's failures, downtime and chance of ending last follow the exact laws`` () =
    forAll (withPlan (countable { tiny with Jobs = (1, 6) })) (fun (problem, plan) ->
        let simulated = simulate runs infinity problem plan
        let laws = plan |> Array.mapi (ExactLaw.machineEnd problem)

        // A tie may go either way.
        let lastChance index margin =
            let others = ExactLaw.latest (Array.updateAt index [| -1.0, 1.0 |] laws)

            laws[index]
            |> Array.sumBy (fun (time, chance) -> chance * ExactLaw.chanceBy (time + margin) others)

        allOf
            [ for index, actual in Array.indexed simulated.Machines do
                  let failures = ExactLaw.jobEnds problem index plan[index] |> List.sumBy _.Failures
                  within (5.0 * sqrt (failures / float runs) + 5.0 / float runs) failures actual.Failures
                  within 1e-6 (actual.Failures * problem.Machines[index].RepairTime) actual.Downtime
                  actual.LastChance |> atMost (lastChance index 1e-6 + shareSlack 0.5)
                  lastChance index -1e-6 |> atMost (actual.LastChance + shareSlack 0.5)
              simulated.Machines |> Array.sumBy _.LastChance |> closeTo 1.0 ])

[<Property(MaxTest = 40)>]
let ``the mean is at least the nominal makespan, within sampling error`` () =
    forAll varied (fun (problem, plan) ->
        let actual = (simulate 1000 infinity problem plan).Makespan

        Timeline.value problem plan
        |> atMost (actual.Mean + 5.0 * standardError actual + unseen 1000 problem))

[<Property>]
let ``without failures every run is the timeline exactly`` () =
    forAll varied (fun (wearing, plan) ->
        let problem =
            { wearing with
                Machines = wearing.Machines |> Array.map (fun each -> { each with Scale = infinity }) }

        let nominal, simulated =
            Timeline.value problem plan, simulate 37 infinity problem plan

        let actual = simulated.Makespan

        List.forall ((=) nominal) [ actual.Mean; actual.Least; actual.Most; actual.Percentiles.P90 ]
        && actual.StandardDeviation = 0.0
        && actual.NominalChance = 1.0
        && Array.mapi (Timeline.steps problem) plan
           |> Array.concat
           |> Array.forall (fun step ->
               step.Item = Item.Pm
               || (simulated.Jobs[step.Item].MeanEnd, simulated.Jobs[step.Item].Ends.P95) = (step.End, step.End)))

[<Property(MaxTest = 20)>]
let ``the threads do not change the result`` () =
    let features = { tiny with Jobs = (4, 12); Machines = (2, 6) }

    forAll (countable features |> withRepairShapes |> withPlan) (fun (problem, plan) ->
        let on threads =
            let result =
                (BatchSimulation.run { Control.unlimited 7 with Threads = threads } problem plan runs 100.0).Value

            result.Jobs, result.Machines, result.Makespan.Mean, result.Makespan.Percentiles, result.Makespan.Histogram

        on 1 = on 3)

[<Property(MaxTest = 40)>]
let ``the histogram's bins adjoin and hold every run`` () =
    forAll (Gen.zip varied (Gen.choose (1, 500))) (fun ((problem, plan), count) ->
        let actual = (simulate count infinity problem plan).Makespan
        let bins = actual.Histogram

        Array.sumBy (fun (bin: Bin) -> bin.Count) bins = count
        && bins[0].From <= actual.Least
        && actual.Most <= (Array.last bins).To
        && Array.pairwise bins
           |> Array.forall (fun (left, right) -> left.From < left.To && left.To = right.From))

[<Property(MaxTest = 300)>]
let ``selection finds the percentiles that sorting does`` () =
    let values = Gen.oneof [ between 0.0 9.0; Gen.elements [ 0.0; 1.0; 2.0 ] ]

    forAll (Gen.nonEmptyListOf values) (fun sample ->
        let at percent =
            (List.sort sample)[(percent * sample.Length + 99) / 100 - 1]

        Trials.percentiles (Array.ofList sample) sample.Length = { P50 = at 50; P90 = at 90; P95 = at 95 })

let private oneMachine jobs =
    Problem.create
        [| { Machine.neverFailing with Scale = 100.0; RepairTime = 5.0 } |]
        (Array.create jobs (Job.create 1.0))
        Makespan,
    [| Array.init jobs id |]

[<Theory>]
[<InlineData(500, 100_000)>]
[<InlineData(2, 4_000_000)>]
let ``memory grows with neither runs × jobs nor runs`` (jobs: int, count: int) =
    let problem, plan = oneMachine jobs
    let before = GC.GetAllocatedBytesForCurrentThread()
    let actual = (simulate count infinity problem plan).Makespan

    Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0L, 12_000_000L)
    Assert.Equal(1.05 * float jobs, actual.Mean, 5.0 * standardError actual)

[<Fact>]
let ``a stop in the middle of a run ends the simulation at once`` () =
    let problem, plan = oneMachine 500
    let asked = ref 0

    let stop () =
        asked.Value <- asked.Value + 1
        asked.Value > 100

    let result =
        BatchSimulation.run { Control.unlimited 1 with ShouldStop = stop } problem plan Int32.MaxValue infinity

    Assert.True result.IsNone
    Assert.InRange(asked.Value, 101, 105)
