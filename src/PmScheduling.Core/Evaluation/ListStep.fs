namespace PmScheduling.Core

/// One step of a plan that is written as a single list, in which every job comes after those that it follows.
/// Each step takes the places that fall free first.
[<Struct; NoEquality; NoComparison>]
type internal ListStep =
    {
        mutable Asset: int
        /// In an edited list, the position that the step had before the edit, or -1.
        mutable Origin: int
        mutable Timed: TimedStep
    }

    member this.Item: int = this.Timed.Item

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal ListStep =
    /// A step that has only its item and its work.
    let untimed (problem: Problem) (item: int) (asset: int) : ListStep =
        { Asset = asset
          Origin = -1
          Timed =
            { Unchecked.defaultof<TimedStep> with
                Item = item
                Work = if Item.isJob item then Problem.work problem item asset else 0.0 } }

    let ofPlan (problem: Problem) (plan: Plan) : ListStep[] =
        Plan.toTurns plan
        |> Array.map (fun (turn, item) -> untimed problem item turn.Asset)

    let toPlan (shop: Shop) (steps: ListStep[]) : Plan =
        steps
        |> Array.map (fun step -> Turn.on step.Asset, step.Item)
        |> Shop.planOf shop
