[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Iteration

/// Takes steps for as long as there is a next, and gives the last state.
[<TailCall>]
let rec toEnd (next: 'State -> 'State option) (state: 'State) : 'State =
    match next state with
    | Some later -> toEnd next later
    | None -> state
