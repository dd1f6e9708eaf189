namespace PmScheduling.Core.Runs

open System
open PmScheduling.Core

/// A share of a machine that holds jobs of the given lengths, or shorter ones.
[<NoEquality; NoComparison>]
type internal Pattern = { Slots: int[]; Share: float }

[<NoEquality; NoComparison>]
type internal Packed =
    {
        /// No packing has a smaller capacity. One more than `top` if none fits in that.
        Capacity: int
        /// A fractional packing of that capacity, on as few machines as the program could manage.
        Patterns: Pattern[]
    }

/// The linear program that covers whole-number lengths with sets that fit one machine, by column generation.
/// Whatever the prices, some machine must hold a set worth its share of their sum; that refutes a capacity.
[<RequireQualifiedAccess>]
module internal PackingProgram =
    [<Literal>]
    let private MostLengths = 1200

    [<Literal>]
    let private MostCells = 8_000_000L

    /// The whole-number price of a full machine.
    [<Literal>]
    let private Whole = 4194304.0

    /// Each length's place in `kinds`, as often as it can occur on one machine.
    let private items (kinds: (int * int)[]) (top: int) : int[] =
        kinds
        |> Array.mapi (fun kind (length, count) -> Array.create (min count (top / length)) kind)
        |> Array.concat

    /// True if the program is small enough to try. `ascending` holds positive lengths of at most `top`.
    let suits (ascending: int[]) (top: int) : bool =
        let kinds = Array.countBy id ascending
        let lengths = items kinds top |> Array.map (fun kind -> fst kinds[kind])

        // The last test keeps a set's value, at most `Whole` an item, inside an int.
        kinds.Length <= MostLengths
        && KnapsackTable.Cells(lengths, top) <= MostCells
        && (lengths.Length < 500 || Array.sum (Array.take 500 lengths) > top)

    let private column (kinds: int[]) : Column =
        { Cost = 1.0; Entries = kinds |> Array.map (fun kind -> struct (kind, 1.0)) }

    /// Fills machine after machine with the longest jobs that fit, which gives the program a good first basis.
    let private greedySets (kinds: (int * int)[]) (capacity: int) : int[] seq =
        let left = Array.map snd kinds
        let sets = ResizeArray<int[]>()

        for first in kinds.Length - 1 .. -1 .. 0 do
            while left[first] > 0 do
                let set = ResizeArray<int>()
                let mutable room = capacity

                for kind in first .. -1 .. 0 do
                    while left[kind] > 0 && fst kinds[kind] <= room do
                        set.Add kind
                        left[kind] <- left[kind] - 1
                        room <- room - fst kinds[kind]

                sets.Add(set.ToArray())

        Seq.distinct sets

    /// Raises the capacity from `least`, which holds the longest job, while prices refute it.
    let solve (budget: Budget) (ascending: int[]) (machineCount: int) (least: int, top: int) : Packed =
        let kinds = Array.countBy id ascending
        let kindOf = items kinds top
        let lengths = kindOf |> Array.map (fun kind -> fst kinds[kind])
        let table = KnapsackTable(lengths, top)
        let simplex = Simplex(budget, kinds |> Array.map (snd >> float), 1.0 + 1e-6)

        let lastOfKind =
            Array.init kinds.Length (fun kind -> Array.findIndexBack ((=) kind) kindOf)

        // A shorter job may take a longer one's place, which keeps the prices in order and saves most iterations.
        for kind in 1 .. kinds.Length - 1 do
            simplex.Add { Cost = 0.0; Entries = [| struct (kind, -1.0); struct (kind - 1, 1.0) |] }

        greedySets kinds least |> Seq.iter (column >> simplex.Add)

        let pricing =
            2000.0
            + float (KnapsackTable.Cells(lengths, top)) / 3.0
            + float (kinds.Length * lengths.Length) / 4.0

        let mutable capacity = least
        let mutable improving = true

        while improving && capacity <= top && not budget.IsOver do
            let isOptimal = simplex.Optimise 100 < 100

            let prices =
                simplex.Prices
                |> Array.map (fun price -> int (Whole * Math.Clamp(price, 0.0, 1.0)))

            let owed =
                Array.fold2 (fun sum (_, count) price -> sum + int64 count * int64 price) 0L kinds prices

            table.Fill(fun item -> prices[kindOf[item]])

            let dearest (room: int) =
                lastOfKind |> Array.fold (fun most item -> max most (table.Value(item, room))) 0

            while capacity <= top && int64 (dearest capacity) * int64 machineCount < owed do
                capacity <- capacity + 1
                budget.Spend(5.0 * float kinds.Length)

            let room = min capacity top

            let gainful =
                lastOfKind
                |> Array.filter (fun item -> float (table.Value(item, room)) > Whole * (1.0 + 1e-6))

            for item in
                gainful
                |> Array.sortBy (fun item -> -table.Value(item, room), item)
                |> Array.truncate (20 + kinds.Length / 8) do
                simplex.Add(column (table.Set(item, room) |> Array.map (Array.get kindOf)))

            // With a whole machine to spare, the packing is loose enough to round.
            improving <-
                not isOptimal
                || (gainful.Length > 0 && float owed > Whole * float (machineCount - 1))

            budget.Spend pricing

        { Capacity = capacity
          Patterns =
            [| for basic, share in simplex.Solution do
                   if basic.Cost > 0.0 && share > 1e-4 then
                       { Slots = basic.Entries |> Array.map (fun (struct (kind, _)) -> fst kinds[kind])
                         Share = share } |] }
