module PmScheduling.Core.Tests.Workforce.WorkloadProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Workforce

[<Property(MaxTest = 200)>]
let ``the periods share out exactly the plan's PM time and failures`` () =
    forAll (Gen.zip (problem tiny Makespan) (Gen.choose (1, 9))) (fun (problem, periods) ->
        let machine = problem.Machines[0]

        let sequence =
            [| for job in 0 .. problem.Jobs.Length - 1 do
                   yield! (if job % 2 = 1 then [ Item.Pm; job ] else [ job ]) |]

        let steps = Timeline.steps problem 0 sequence

        let length =
            (steps |> Array.fold (fun finish step -> max finish step.End) 1.0)
            / float periods

        let load = Workload.ofSteps machine steps length periods

        closeTo (machine.PmTime * float (problem.Jobs.Length / 2)) (Array.sum load.PmTime)
        .&. closeTo (steps |> Array.sumBy _.Failures) (Array.sum load.Failures)
        .&. atMost length (Array.max load.PmTime)
        .&. (Array.min load.Failures >= 0.0))

[<Fact>]
let ``a PM and a job that cross a boundary are split at it`` () =
    // H(a) = (a / 10)², and a repair takes 5. The PM runs from 0 to 50. In the 30 h to time 80 the job does 16.458 h of
    // work, the root of a + a² / 20 = 30, and in the 70 h to time 120 it does 28.730 h. It ends at 125, with H(30) = 9.
    let machine =
        { Machine.neverFailing with
            Shape = 2.0
            Scale = 10.0
            PmTime = 50.0
            RepairTime = 5.0 }

    let load =
        Workload.ofSteps
            machine
            (Timeline.steps (Problem.create [| machine |] [| Job.create 30.0 |] Makespan) 0 [| Item.Pm; 0 |])
            40.0
            4

    let hazardAfter elapsed =
        pown (sqrt (100.0 + 20.0 * elapsed) - 10.0) 2 / 100.0

    Assert.Equal<float>([| 40.0; 10.0; 0.0; 0.0 |], load.PmTime)

    [| 0.0
       hazardAfter 30.0
       hazardAfter 70.0 - hazardAfter 30.0
       9.0 - hazardAfter 70.0 |]
    |> Array.iteri (fun period expected -> Assert.Equal(expected, load.Failures[period], 1e-9))
