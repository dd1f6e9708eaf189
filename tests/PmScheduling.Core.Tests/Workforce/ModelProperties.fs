module PmScheduling.Core.Tests.Workforce.ModelProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests
open PmScheduling.Core.Workforce
open PmScheduling.Core.Tests.Workforce.Departments

let private withHours (department: Department) (roster: Roster) =
    Hours.fill department (HourRanges.allowed department) roster
    |> Assessment.create department (limitsOf department)

[<Property(MaxTest = 1500)>]
let ``feasibility and satisfaction agree with the reference model`` () =
    forAll
        (Gen.zip (staffed (tinyShapes @ smallShapes)) (Gen.elements [ 1.0; 1.0; 0.97; 1.1 ]))
        (fun ((department, heads), stretch) ->
            let least = (withHours department (Hours.rosterOf department heads)).Staffing
            let staffing = { least with Hours = Array.map ((*) stretch) least.Hours }

            let standing =
                (Assessment.create department (limitsOf department) staffing).Standing

            match Reference.satisfaction department staffing with
            | Some expected -> (standing.Violation = 0.0) .&. closeTo expected standing.Merit
            | None -> standing.Violation > 0.0 |> Prop.label "the reference finds a broken constraint")

[<Property(MaxTest = 200)>]
let ``the search's running sums agree with a full assessment after any moves`` () =
    forAll (Gen.zip (staffed (tinyShapes @ smallShapes)) (Gen.choose (1, 1000))) (fun ((department, heads), seed) ->
        let rng = Rng(seed, 0)
        let most = HeadCounts.widest department
        let heads = Array.map2 min most heads |> HeadCounts.withRatio department

        let evaluator =
            IncrementalEvaluator(department, HourRanges.allowed department, Hours.rosterOf department heads)

        let everything: Focus =
            { Machines = Array.init department.Machines id
              Periods = Array.init department.Periods.Length id }

        let moves = RosterNeighbourhood(department, most, evaluator, everything, rng)

        for _ in 1..40 do
            moves.Make(seed % 2 = 0)
            evaluator.Score() |> ignore
            if rng.Next 4 = 0 then evaluator.Keep() else evaluator.Undo()

        let score = evaluator.Score()

        let full =
            withHours department { Heads = evaluator.Heads; Floors = evaluator.Floors }

        let isFeasible =
            full.Checks
            |> Array.forall (fun check -> check.Rule = Rule.GoalMembership || Constraints.holds check)

        // The search also refuses people who might be left without hours; a full assessment only leaves them uncounted.
        let isRefusedAsIdle =
            score.Violation > 0.0
            && Seq.init
                department.Cells.Length
                (CellTeams.create department (HourRanges.allowed department) evaluator.Heads)
               |> Seq.exists (fun teams ->
                   not (teams.Preventive.MayBeIdle.IsEmpty && teams.Breakdown.MayBeIdle.IsEmpty))

        not isRefusedAsIdle
        ==> ([ 0 .. Goals.Count - 1 ]
             |> List.map (fun goal -> closeTo (Goals.value full.Figures.Goals goal) (Goals.value score.Goals goal))
             |> List.fold
                 (.&.)
                 (closeTo full.Figures.Cost score.Cost
                  .&. closeTo (Assessment.score full).Heads score.Heads
                  .&. (isFeasible = (score.Violation = 0.0)))))

[<Property(MaxTest = 200)>]
let ``hours that are given are kept, and the others fall in their range`` () =
    forAll (staffed smallShapes) (fun (department, heads) ->
        let given = Array.init heads.Length (fun slot -> if slot % 3 = 0 then 50.0 else nan)
        let filled = (Hours.complete department { Heads = heads; Hours = given }).Hours
        let allowed = HourRanges.allowed department

        Seq.init heads.Length id
        |> Seq.filter (fun slot -> heads[slot] > 0)
        |> Seq.forall (fun slot ->
            if slot % 3 = 0 then
                filled[slot] = 50.0
            else
                filled[slot] >= allowed.Shortest[slot]
                && filled[slot] <= allowed.Longest[slot] + 1e-9))
