module PmScheduling.Core.Tests.SubsetChoiceProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Published
open PmScheduling.Core.Tests.Generators

/// Sizes with all the digits that a float has.
let private fractional low high =
    Gen.choose (1, 1_000_000_000)
    |> Gen.map (fun step -> low + (high - low) * sqrt (float step / 1e9))

let private hundredths =
    Gen.choose (100, 9000) |> Gen.map (fun step -> float step / 100.0)

let private withTarget (sizes: FsCheck.Gen<float[]>) =
    Gen.map2 (fun sizes share -> Array.sortDescending sizes, share * Array.sum sizes) sizes (fractional 0.0 1.1)

/// G and H are subsets, and their sums are the nearest of `sums` on each side.
let private choosesNearestOf (sums: float[]) (sizes: float[]) (target: float) =
    let g, h = SubsetChoice.nearest (Budget(Control.unlimited 1, infinity)) sizes target
    let total = Array.distinct >> Array.sumBy (Array.get sizes)
    let below, above = sums |> Array.partition (fun sum -> sum <= target)

    (total g |> closeTo (Array.max below))
    .&. match h with
        | Some items -> total items |> closeTo (Array.min above)
        | None -> Prop.ofTestable (Array.isEmpty above)

[<Property(MaxTest = 300)>]
let ``G and H are the nearest of all subsets`` () =
    let sizes =
        gen {
            let whole = Gen.choose (1, 12) |> Gen.map float
            let! size = Gen.elements [ fractional 1.0 100.0; fractional 45.0 55.0; hundredths; whole ]
            let! count = Gen.choose (0, 15)
            let! odd = Gen.oneof [ size; fractional 1.0 100.0 ]
            return! Gen.arrayOfLength count size |> Gen.map (Array.append [| odd |])
        }

    forAll (withTarget sizes) (fun (sizes, target) ->
        let sums =
            sizes
            |> Array.fold (fun sums size -> Array.append sums (Array.map ((+) size) sums)) [| 0.0 |]

        choosesNearestOf sums sizes target)

[<Property(MaxTest = 15)>]
let ``G and H agree with a table of all sums on long lists`` () =
    let cases = Gen.zip (Gen.arrayOfLength 200 hundredths) (fractional 5.0 300.0)

    forAll cases (fun (sizes, target) ->
        let isSum = Array.init 40_000 ((=) 0)

        for hours in sizes do
            let size = int (round (100.0 * hours))

            for sum in isSum.Length - 1 .. -1 .. size do
                isSum[sum] <- isSum[sum] || isSum[sum - size]

        let sums =
            [| for sum in 0 .. isSum.Length - 1 do
                   if isSum[sum] then
                       float sum / 100.0 |]

        choosesNearestOf sums (Array.sortDescending sizes) target)

[<Property(MaxTest = 2)>]
let ``h2 ends within its count of work on 200 fractional jobs`` () =
    forAll (Gen.zip (Gen.arrayOfLength 200 (fractional 1.0 100.0)) (between 100.0 1500.0)) (fun (sizes, scale) ->
        let machine =
            { Machine.neverFailing with
                Shape = 2.0
                Scale = scale
                PmTime = 5.0
                RepairTime = 15.0 }

        let problem = Problem.create [| machine |] (Array.map Job.create sizes) Makespan

        Segments.h2 (Control.unlimited 1) problem
        |> ValueOption.exists (fun outcome -> isValid problem outcome.Sequences))
