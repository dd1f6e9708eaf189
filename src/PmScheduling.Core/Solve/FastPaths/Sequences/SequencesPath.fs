[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SequencesPath

open PmScheduling.Core.Sequenced

/// All but the annealing work on whole plans, and so only on small ones.
let private suits (method: SequenceMethod) (problem: Problem) : bool =
    let ifSmall (fits: SearchModel -> bool) =
        problem.Jobs.Length <= Tuning.Search.mostWholeJobs
        && (let model = SearchModel.create problem in SequenceImprover.isSmall model && fits model)

    match method with
    | SequenceMethod.Annealing -> true
    | SequenceMethod.Descent -> ifSmall IteratedDescent.suits
    | SequenceMethod.RuinAndRecreate -> ifSmall LoadShop.suits
    | SequenceMethod.Worm -> ifSmall WormAnnealer.Suits

let private search (method: SequenceMethod) : FastSearch =
    { Supports = Features.objectives + Features.lines
      Suits = suits method
      Improve = SequenceSearch.improve method }

let private sums (method: SequenceMethod) : FastSolver =
    { Supports = Features.idealShop + set [ Feature.TotalCompletion; Feature.TotalTardiness ]
      Suits = suits method
      QuickBound = SumSolver.quickBound
      Solve = SumSolver.solve method }

let annealing: FastSearch = search SequenceMethod.Annealing
let descent: FastSearch = search SequenceMethod.Descent
let ruinAndRecreate: FastSearch = search SequenceMethod.RuinAndRecreate
let worm: FastSearch = search SequenceMethod.Worm
let sumsByAnnealing: FastSolver = sums SequenceMethod.Annealing
let sumsByDescent: FastSolver = sums SequenceMethod.Descent
