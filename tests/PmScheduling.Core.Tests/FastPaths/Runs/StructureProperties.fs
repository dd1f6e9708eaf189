module PmScheduling.Core.Tests.MakespanStructureProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.Generators

[<Property>]
let ``a rank set finds the greatest member at or below a rank`` () =
    let ranks = Gen.listOf (Gen.oneof [ Gen.choose (0, 9999); Gen.choose (4090, 4100) ])

    forAll (Gen.zip3 ranks ranks ranks) (fun (added, removed, asked) ->
        let set = RankSet 10_000
        List.iter set.Add added
        List.iter set.Remove removed
        let members = List.except removed added

        asked
        |> List.forall (fun rank -> set.AtOrBelow rank = (members |> List.filter ((>=) rank) |> List.fold max -1)))

[<Property(MaxTest = 200)>]
let ``meeting in the middle finds the subset sum nearest a positive target`` () =
    let values =
        Gen.choose (1, 10)
        |> Gen.bind (fun count -> Gen.arrayOfLength count (between 1.0 50.0))

    forAll (Gen.zip values (between 50.0 300.0)) (fun (values, target) ->
        let miss mask =
            abs (
                Array.sum (
                    values
                    |> Array.mapi (fun bit value -> if mask &&& (1 <<< bit) <> 0 then value else 0.0)
                )
                - target
            )

        let subsets = SubsetSum 10
        values.CopyTo(subsets.Values, 0)

        miss (subsets.Nearest(values.Length, target, 0))
        |> closeTo ([ 1 .. (1 <<< values.Length) - 1 ] |> List.map miss |> List.min))

[<Property>]
let ``the duration index counts the shorter jobs`` () =
    forAll (Gen.zip (Gen.nonEmptyListOf (between 0.0 100.0)) (between -10.0 110.0)) (fun (durations, wanted) ->
        DurationIndex(List.toArray durations).RankFrom wanted = (durations |> List.filter ((>) wanted) |> List.length))
