module PmScheduling.Core.Tests.Workforce.MethodProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests
open PmScheduling.Core.Workforce
open PmScheduling.Core.Tests.Workforce.Departments

let private solve (method: StaffingMethod) (department: Department) =
    (Planner.solve (Control.unlimited 1) method false department).Assessment

let private withoutLimits (department: Department) =
    { department with
        Goals =
            department.Goals
            |> Array.map (fun goal -> { goal with Worst = ValueNone; Target = ValueNone; Floor = ValueNone }) }

/// Departments that have a feasible staffing on the grid, with the best satisfaction there.
let private solvedByGrid =
    department tinyShapes
    |> Gen.map (fun department -> department, Reference.best 3 department)
    |> Gen.filter (snd >> Option.isSome)

[<Property(MaxTest = 30)>]
let ``auto matches or beats exhaustive search over head counts and a grid of hours`` () =
    forAll solvedByGrid (fun (department, best) ->
        match Reference.satisfaction department (solve StaffingMethod.Auto department).Staffing with
        | Some found -> atMost found best.Value
        | None -> false |> Prop.label "auto found nothing feasible")

[<Property(MaxTest = 18)>]
let ``what any method calls feasible is so in the reference model`` () =
    let methods =
        Gen.elements [ StaffingMethod.Auto; StaffingMethod.Annealing; StaffingMethod.Evolution ]

    forAll (Gen.zip (department (tinyShapes @ smallShapes)) methods) (fun (department, method) ->
        let result = solve method department
        (result.Standing.Violation = 0.0) = (Reference.satisfaction department result.Staffing).IsSome)

[<Property(MaxTest = 10)>]
let ``a derived target is at least as good as any value on the grid`` () =
    forAll (Gen.zip solvedByGrid (Gen.choose (0, Goals.Count - 1))) (fun ((department, _), index) ->
        let free = withoutLimits department
        let target = (fst (PayoffTable.derive (Control.unlimited 1) free)).[index].Target

        // With the membership set to be 0 at the derived target, no staffing may earn any.
        let beyond other (goal: GoalSetting) =
            { goal with
                Worst = ValueSome target
                Target = ValueSome(target + Goals.sense index)
                Weight = if other = index then 1.0 else 0.0 }

        (Reference.best 3 { free with Goals = Array.mapi beyond free.Goals }).Value
        |> atMost 0.0)

[<Property(MaxTest = 10)>]
let ``where no goal has weight, auto finds a workforce from which nobody can go`` () =
    forAll solvedByGrid (fun (department, _) ->
        let indifferent =
            { department with
                Goals = department.Goals |> Array.map (fun goal -> { goal with Weight = 0.0 }) }

        let heads = (solve StaffingMethod.Auto indifferent).Staffing.Heads

        Seq.init heads.Length id
        |> Seq.filter (fun slot -> heads[slot] > 0)
        |> Seq.forall (fun slot ->
            Hours.rosterOf indifferent (Array.updateAt slot (heads[slot] - 1) heads)
            |> Hours.fill indifferent (HourRanges.allowed indifferent)
            |> Reference.satisfaction indifferent
            |> Option.isNone))

[<Property(MaxTest = 24)>]
let ``no method hires anybody for no hours, unless the staffing ratio asks for them`` () =
    let methods =
        Gen.elements [ StaffingMethod.Auto; StaffingMethod.Annealing; StaffingMethod.Evolution ]

    forAll (Gen.zip (department (tinyShapes @ smallShapes)) methods) (fun (department, method) ->
        let result = solve method department

        let heads, busy =
            result.Staffing.Heads, (Figures.working department result.Staffing).Heads

        let isBusy cell kind duty =
            let slot = Department.slot department cell kind duty

            let ratio =
                defaultValueArg department.Periods[Department.periodOf department cell].StaffingRatio 0.0

            heads[slot] = busy[slot]
            || (duty = Duty.Breakdown && float heads[slot] < ratio * float heads[slot - 1] + 1.0)

        result.Standing.Violation > 0.0
        || Array.forall id (Department.perSlot department isBusy))

[<Property(MaxTest = 10)>]
let ``no staffing on the grid has fewer people than the fewest`` () =
    forAll solvedByGrid (fun (department, _) ->
        let result =
            (Planner.solve (Control.unlimited 1) StaffingMethod.Auto true department).Assessment

        (Reference.satisfaction department result.Staffing).IsSome
        && Reference.grid 3 department
           |> Seq.filter (fun staffing -> Array.sum staffing.Heads < Array.sum result.Staffing.Heads)
           |> Seq.forall (Reference.satisfaction department >> Option.isNone))

[<Fact>]
let ``both published methods close in on the bottom of a bowl, within their box`` () =
    let box: Metaheuristics.Box =
        { Low = [| 0.0; -5.0 |]; High = [| 10.0; 5.0 |]; Start = [| 9.0; 4.0 |] }

    for minimise in [ Metaheuristics.anneal; Metaheuristics.evolve ] do
        let height (point: float[]) =
            pown (point[0] - 3.0) 2 + pown (point[1] + 1.0) 2

        let seen =
            minimise 1 box (fun point -> { Plan = point; Value = height point })
            |> Seq.toArray

        Assert.InRange(seen.Length, 3000, 3030)
        Assert.All(seen, (fun point -> Assert.True(abs (point[0] - 5.0) <= 5.0 && abs point[1] <= 5.0)))
        Assert.InRange(seen |> Seq.skip 2900 |> Seq.map height |> Seq.min, 0.0, 0.05)
