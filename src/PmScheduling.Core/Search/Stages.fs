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
type internal Stage<'State> =
    {
        /// Under a time limit, its share of the time that is left when it starts.
        Share: float
        Run: Control -> 'State -> 'State
    }

[<RequireQualifiedAccess>]
module internal Stages =
    let stage (share: float) (run: Control -> 'State -> 'State) : Stage<'State> = { Share = share; Run = run }

    /// Runs the stages in order, and reports after each, until the state `isDone` or the time is up.
    let runUntil
        (isDone: 'State -> bool)
        (report: Control -> 'State -> unit)
        (control: Control)
        (stages: Stage<'State> list)
        (start: 'State)
        : 'State =
        let advance (state: 'State) (stage: Stage<'State>) =
            if isDone state || control.ShouldStop() then
                state
            else
                let next =
                    stage.Run (if stage.Share < 1.0 then Control.stage stage.Share control else control) state

                report control next
                next

        List.fold advance start stages

    /// Runs the stages for as long as the bracket is open.
    let run (control: Control) (stages: Stage<Bracket<'Plan>> list) (start: Bracket<'Plan>) : Bracket<'Plan> =
        runUntil Bracket.isClosed Bracket.report control stages start
