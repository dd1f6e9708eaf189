/// The subset choices G and H of the thesis, 5.2.4.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.SubsetChoice

open System
open PmScheduling.Core

/// Subsets of `items`, among which are the nearest to `limit` from below and from above.
let private candidates (budget: Budget) (whole: int64[]) (slack: int64) (items: int[]) (limit: int64) : int[] list =
    let sizes = Array.map (Array.get whole) items

    if limit < 0L then
        [ [||] ]
    elif Array.sum sizes <= limit then
        [ items ]
    else
        let step = Array.reduce Divisors.gcd sizes
        let steps = sizes |> Array.map (fun size -> size / step)
        let fitting, total = limit / step, Array.sum steps

        let search (bound: int64) =
            let below, above = NearestSums.find budget steps bound (slack / step)
            [ below; above ] |> List.map (Array.map (Array.get items))

        if fitting <= total / 2L then
            search fitting
        else
            // It is quicker to choose the few that stay out.
            search (total - fitting - 1L) |> List.map (fun out -> Array.except out items)

/// The one item without which the rest share a far larger step, such as a measured age among rounded durations.
let private oddOneOut (whole: int64[]) : int option =
    let earlier, later =
        Array.scan Divisors.gcd 0L whole, Array.scanBack Divisors.gcd whole 0L

    Seq.init whole.Length id
    |> Seq.tryFind (fun item -> Divisors.gcd earlier[item] later[item + 1] / later[0] > 4L)

/// G, the items with the largest sum that is at most `target`, and H, those with the smallest sum that is at least
/// `target`, if there are any. Both are exact to 1e-8 of the target. Sizes are positive and descending.
let nearest (budget: Budget) (sizes: float[]) (target: float) : int[] * int[] option =
    let everything = Array.init sizes.Length id

    if Array.sum sizes <= target then
        everything, (if Array.sum sizes = target then Some everything else None)
    else
        // Whole multiples of a unit, to 11 digits. The factor 9 makes minutes and seconds, written as hours, exact too.
        let unit = Math.Pow(10.0, max -300.0 (ceil (log10 sizes[0]) - 11.0)) / 9.0
        let whole = sizes |> Array.map (fun size -> max 1L (int64 (round (size / unit))))
        let limit = min (Array.sum whole - 1L) (int64 (target / unit * (1.0 + 1e-14)))
        let among = candidates budget whole (int64 (1e-8 * target / unit))
        let total = Array.sumBy (Array.get whole)

        let under, over =
            match oddOneOut whole with
            | Some odd ->
                let rest = Array.removeAt odd everything

                among rest limit
                @ List.map (Array.append [| odd |]) (among rest (limit - whole[odd]))
            | None -> among everything limit
            |> List.partition (fun items -> total items <= limit)

        let g = List.maxBy total under
        let meetsTarget = Array.sumBy (Array.get sizes) g >= target * (1.0 - 1e-14)
        g, Some(if meetsTarget then g else List.minBy total over)
