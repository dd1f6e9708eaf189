// What FSharp.Core 8 lacks, under the names that later versions give it.
module internal PmScheduling.Core.ValueOption

let ofOption (option: 'T option) : 'T voption =
    match option with
    | Some value -> ValueSome value
    | None -> ValueNone

let toOption (option: 'T voption) : 'T option =
    match option with
    | ValueSome value -> Some value
    | ValueNone -> None
