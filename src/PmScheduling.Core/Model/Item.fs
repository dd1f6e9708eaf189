/// What a sequence holds. A job is its index, and a maintenance task is a number below 0.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Item

/// The machine's own PM, on whichever machine.
[<Literal>]
let Pm = -1

let isJob (item: int) : bool = item >= 0

/// The item for an index into `Problem.Tasks`, and also the index for such an item.
let ofFurtherTask (index: int) : int = -2 - index

/// The sequence without its tasks.
let jobsOf (sequence: int[]) : int[] = Array.filter isJob sequence
