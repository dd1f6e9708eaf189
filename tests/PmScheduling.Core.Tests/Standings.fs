/// Runs one stage of the general solver from a plan, for the problem's own objective.
module internal PmScheduling.Core.Tests.Standings

open PmScheduling.Core

let after (stage: Scorer -> Control -> Standing -> Standing) (control: Control) (problem: Problem) (plan: Plan) =
    let scorer = Scorer.ofProblem problem
    stage scorer control { Leader = Scorer.rate scorer plan; LowerBound = 0.0 }

/// The exact stage, with as much work as it needs.
let proved (problem: Problem) (plan: Plan) =
    after (General.ShopExact.prove infinity) (Control.unlimited 0) problem plan
