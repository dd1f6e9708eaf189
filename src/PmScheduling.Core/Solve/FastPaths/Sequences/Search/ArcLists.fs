namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A job that may run next to another, and the changeover between the two.
[<Struct>]
type internal Arc = { Neighbour: int; Time: float32 }

/// The two sides of a job. The other side of `side` is `1 - side`.
[<RequireQualifiedAccess>]
module internal Side =
    [<Literal>]
    let After = 0

    [<Literal>]
    let Before = 1

/// Neighbour lists: for each side of each job on each machine, the jobs that cost least there. A neighbour costs its
/// changeover, and most of the time that it loses by not being on its quickest machine. A list is made when first asked for.
[<Sealed>]
type internal ArcLists(shop: LoadShop) =
    let count = shop.Items.Length
    let lists = Array.zeroCreate<Arc[]> (2 * count * shop.Prices.Length)

    let losses =
        shop.Prices
        |> Array.map (fun price ->
            price.Lengths
            |> Array.mapi (fun job length ->
                Tuning.Worm.slownessWeight
                * (length - shop.Prices[shop.Choices[job][0]].Lengths[job])))

    /// The changeover between `job` and a neighbour on its `side`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Time(machine: int, side: int, job: int, neighbour: int) : float =
        let struct (from, next) =
            if side = Side.After then struct (job, neighbour) else struct (neighbour, job)

        float (float32 (shop.Prices[machine].Changeovers.Time(shop.Families[from], shop.Families[next])))

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private this.Rank(machine: int, side: int, job: int) : Arc[] =
        // Each list meets the jobs from another start, so that ties do not always fall to the same ones.
        let others =
            Array.init (count - 2) (fun rank -> 1 + (job + rank) % (count - 1))
            |> Array.filter (fun other -> losses[machine][other] < infinity)

        let costs =
            others
            |> Array.map (fun other -> this.Time(machine, side, job, other) + losses[machine][other])

        RadixSort.ascending costs
        |> Array.truncate Tuning.Worm.neighbours
        |> Array.map (fun rank ->
            { Neighbour = others[rank]
              Time = float32 (this.Time(machine, side, job, others[rank])) })

    /// The cheapest first.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Of(machine: int, side: int, job: int) : Arc[] =
        let index = 2 * (machine * count + job) + side

        if isNull lists[index] then
            lists[index] <- this.Rank(machine, side, job)

        lists[index]

    /// What a job's sixth successor on its quickest machine costs above its first, on average.
    member this.Spread() : float =
        seq { 1 .. count - 1 }
        |> Seq.averageBy (fun job ->
            let machine = shop.Choices[job][0]
            let arcs = this.Of(machine, Side.After, job)

            let cost (rank: int) =
                float arcs[rank].Time + losses[machine][arcs[rank].Neighbour]

            if arcs.Length = 0 then 0.0 else cost (Math.Min(5, arcs.Length - 1)) - cost 0)
