namespace PmScheduling.Core

/// Where the makespan solver stands.
[<NoEquality; NoComparison>]
type internal MakespanState =
    {
        Best: Incumbent<Sequences>
        Bound: float
        Rounds: int
        /// The rounds' work so far, in units of about 10 ns.
        Spent: int64
    }

[<RequireQualifiedAccess>]
module internal MakespanState =
    let create (best: Incumbent<Sequences>) (bound: float) : MakespanState =
        { Best = best; Bound = bound; Rounds = 0; Spent = 0L }

    let isProved (state: MakespanState) : bool =
        Proof.meets state.Bound state.Best.Value

    /// Anneals until `Spent` reaches `until`, in rounds that double in length: good plans come early,
    /// and the best ones get time. On a small problem many rounds beat one long one, so their length is capped.
    let search (control: Control) (rng: Rng) (shop: Shop) (until: int64) (start: MakespanState) : MakespanState =
        let jobCount = int64 shop.Problem.Jobs.Length
        let longest = 4000L * jobCount * jobCount
        let began = Control.now control
        let mutable state = start

        while state.Spent < until && not (isProved state || control.ShouldStop()) do
            // At the pace so far, and a little more: it is better to hurry the last anneal than to leave time over.
            let affordable =
                match control.TimeLimit with
                | ValueSome limit when state.Spent > start.Spent ->
                    let now = control.Elapsed()

                    1.3 * float (state.Spent - start.Spent) * (limit - now) / max 1e-9 (now - began)
                | _ -> infinity

            let left = int64 (min affordable (float (until - state.Spent)))
            let doubled = min longest (max state.Spent (20_000L + 600L * jobCount))
            let work = max 1000L (if left < 3L * doubled then left else doubled)

            state <-
                { state with
                    Best = Rounds.run control rng shop state.Bound (state.Rounds, work) state.Best
                    Rounds = state.Rounds + 1
                    Spent = state.Spent + work }

            control.Report state.Best.Value state.Bound

        state
