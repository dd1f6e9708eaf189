/// Lines up an old sequence with a new one.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Subsequence

/// The indices that a longest increasing subsequence leaves out, by patience sorting.
let outOfOrder (ranks: int[]) : int[] =
    let tops = ResizeArray<int>()
    let below = Array.zeroCreate<int> ranks.Length

    for index in 0 .. ranks.Length - 1 do
        let pile =
            BinarySearch.first 0 tops.Count (fun pile -> ranks[tops[pile]] >= ranks[index])

        below[index] <- if pile = 0 then -1 else tops[pile - 1]
        if pile = tops.Count then tops.Add index else tops[pile] <- index

    let last = if tops.Count = 0 then -1 else tops[tops.Count - 1]

    let kept =
        last
        |> Array.unfold (fun index -> if index < 0 then None else Some(index, below[index]))

    Array.except kept [| 0 .. ranks.Length - 1 |]

/// Pairs two ascending lists of times, in order. The longer one's extra times, each paired with -1, are those that the
/// next in their list would match better.
let pairNearest (old: float[]) (now: float[]) : struct (int * int)[] =
    [| let mutable first, second = 0, 0

       while first < old.Length || second < now.Length do
           let surplus = (old.Length - first) - (now.Length - second)

           if
               second = now.Length
               || (surplus > 0
                   && abs (old[first + 1] - now[second]) < abs (old[first] - now[second]))
           then
               struct (first, -1)
               first <- first + 1
           elif
               first = old.Length
               || (surplus < 0
                   && abs (now[second + 1] - old[first]) < abs (now[second] - old[first]))
           then
               struct (-1, second)
               second <- second + 1
           else
               struct (first, second)
               first <- first + 1
               second <- second + 1 |]
