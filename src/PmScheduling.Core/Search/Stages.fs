namespace PmScheduling.Core

/// The best plan and the best lower bound so far: the optimum lies between them.
[<NoEquality; NoComparison>]
type internal Bracket<'Plan> = { Best: Incumbent<'Plan>; Bound: float }

[<RequireQualifiedAccess>]
module internal Bracket =
    let isClosed (bracket: Bracket<'Plan>) : bool =
        Proof.meets bracket.Bound bracket.Best.Value

    let withPlan (found: Incumbent<'Plan>) (bracket: Bracket<'Plan>) : Bracket<'Plan> =
        { bracket with Best = Incumbent.better bracket.Best found }

    let withBound (bound: float) (bracket: Bracket<'Plan>) : Bracket<'Plan> =
        { bracket with Bound = max bracket.Bound bound }

    let report (control: Control) (bracket: Bracket<'Plan>) : unit =
        control.Report bracket.Best.Value bracket.Bound

/// One part of a solve: a search, a bound or an exact method.
[<NoEquality; NoComparison>]
type internal Stage<'Plan> =
    {
        /// Under a time limit, its share of the time that is left when it starts.
        Share: float
        Run: Control -> Bracket<'Plan> -> Bracket<'Plan>
    }

[<RequireQualifiedAccess>]
module internal Stages =
    let stage (share: float) (run: Control -> Bracket<'Plan> -> Bracket<'Plan>) : Stage<'Plan> =
        { Share = share; Run = run }

    /// Runs the stages in order, and reports after each, for as long as the bracket is open and there is time.
    let run (control: Control) (stages: Stage<'Plan> list) (start: Bracket<'Plan>) : Bracket<'Plan> =
        let advance (bracket: Bracket<'Plan>) (stage: Stage<'Plan>) =
            if Bracket.isClosed bracket || control.ShouldStop() then
                bracket
            else
                let next =
                    stage.Run (if stage.Share < 1.0 then Control.stage stage.Share control else control) bracket

                Bracket.report control next
                next

        List.fold advance start stages
