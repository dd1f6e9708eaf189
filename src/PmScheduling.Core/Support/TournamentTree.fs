namespace PmScheduling.Core

/// A tournament tree: the index of the least key, kept as keys change. Of equal keys the lowest index wins.
[<Sealed>]
type internal TournamentTree(initial: float[]) =
    let count = initial.Length
    let keys = Array.copy initial

    // Key k is leaf count + k, and node 1 holds the winner.
    let winners = Array.init (2 * count) (fun node -> node - count)

    let play (node: int) =
        let left, right = winners[2 * node], winners[2 * node + 1]

        winners[node] <-
            if keys[left] < keys[right] || (keys[left] = keys[right] && left < right) then
                left
            else
                right

    do
        for node in count - 1 .. -1 .. 1 do
            play node

    member _.Winner: int = winners[1]
    member _.Least: float = keys[winners[1]]
    member _.Key(index: int) : float = keys[index]

    member _.Set(index: int, key: float) : unit =
        keys[index] <- key
        let mutable node = (count + index) / 2

        while node >= 1 do
            play node
            node <- node / 2
