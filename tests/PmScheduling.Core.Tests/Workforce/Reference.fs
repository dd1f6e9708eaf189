/// The model once more, written from the paper's own forms and sharing no formula with the core, and a search of it all.
module internal PmScheduling.Core.Tests.Workforce.Reference

open PmScheduling.Core.Workforce

type private Post = { Kind: WorkerKind; Heads: float; Hours: float }

/// `Pm` and `Repair` hold only those with something to do.
type private Site =
    { Cell: Cell
      Machine: int
      Period: int
      Pm: Post[]
      Repair: Post[]
      HiredPm: Post[]
      HiredRepair: Post[] }

let private (<=.) left right =
    left <= right + 1e-9 * max (abs left) (abs right)

let private heads (posts: Post[]) = posts |> Array.sumBy _.Heads

let private labour (posts: Post[]) =
    posts |> Array.sumBy (fun post -> post.Heads * post.Hours)

let private meanHours posts =
    if heads posts = 0.0 then 0.0 else labour posts / heads posts

let private ofSection section =
    Array.filter (fun (post: Post) -> post.Kind.Section = section)

let private running site =
    site.Cell.Available - meanHours site.Pm - meanHours site.Repair

let private producing site = running site - site.Cell.Delay

/// Appendix 1.
let private fuzzyMean (factors: float list) =
    let weight factor =
        let low = if factor <= 0.4 then (0.4 - factor) / 0.4 else 0.0
        let high = if factor >= 0.6 then (factor - 0.6) / 0.4 else 0.0

        let medium =
            if factor <= 0.1 || factor >= 0.9 then 0.0
            elif factor < 0.4 then (factor - 0.1) / 0.3
            elif factor <= 0.6 then 1.0
            else (0.9 - factor) / 0.3

        List.max [ low; medium; high ]

    List.sumBy (fun factor -> weight factor * factor) factors
    / List.sumBy weight factors

let private improvement (department: Department) (sites: Site[]) machine =
    let posts =
        sites |> Array.filter (fun site -> site.Machine = machine) |> Array.collect _.Pm

    fuzzyMean
        [ for section in 0 .. department.Sections - 1 do
              let contribution =
                  ofSection section posts
                  |> Array.map (fun post -> { post with Hours = post.Kind.Contribution[machine] })
                  |> meanHours

              (1.0 + contribution) ** (1.0 / float department.Periods.Length) - 1.0 ]

let private failuresAt (rate: Site -> float) site =
    rate site * (running site - meanHours site.Repair)

let private siteHolds (department: Department) rate site =
    let period = department.Periods[site.Period]
    let failures = defaultValueArg site.Cell.PlannedFailures (failuresAt rate site)

    let postHolds post =
        post.Heads = 0.0
        || (post.Kind.MinHours <=. post.Hours
            && post.Hours <=. post.Kind.MaxHours
            && post.Kind.MaxCrew |> ValueOption.forall (fun most -> post.Heads <= float most))

    let sectionHolds section =
        let repairs = labour (ofSection section site.Repair)

        site.Cell.Owed[section] <=. labour (ofSection section site.Pm)
        && site.Cell.RepairLabour[section] * failures <=. repairs
        && repairs <=. site.Cell.BreakdownCap[section]

    producing site > 0.0
    && (failures > 0.0 || site.Cell.PlannedFailures.IsSome)
    && Seq.forall sectionHolds (seq { 0 .. department.Sections - 1 })
    && Array.forall postHolds site.HiredPm
    && Array.forall postHolds site.HiredRepair
    && period.MinMargin
       |> ValueOption.forall (fun margin -> labour site.Repair + margin * labour site.Pm <=. labour site.Pm)
    && period.StaffingRatio
       |> ValueOption.forall (fun ratio ->
           Array.forall2 (fun pm repair -> ratio * pm.Heads <=. repair.Heads) site.HiredPm site.HiredRepair)

let private periodHolds (rate: Site -> float) index (period: Period) (sites: Site[]) =
    let pm = sites |> Array.collect _.HiredPm
    let all = sites |> Array.collect _.HiredRepair |> Array.append pm
    let pmLabour = labour (sites |> Array.collect _.Pm)
    let wages = Array.sumBy (fun post -> post.Heads * post.Kind.Cost[index])

    let upTo limit value =
        limit |> ValueOption.forall (fun most -> value <=. most)

    let goods =
        sites
        |> Array.sumBy (fun site -> site.Cell.UnitValue * producing site * site.Cell.OutputRate)

    let allFail =
        sites
        |> Array.map (fun site -> 1.0 - exp (-(rate site) * running site / site.Cell.WorkingDays))
        |> Array.reduce (*)

    period.MinReliability
    |> ValueOption.forall (fun least -> least <=. 1.0 - allFail)
    && upTo
        period.MaxLabourShare
        ((pmLabour + labour (sites |> Array.collect _.Repair))
         / (sites |> Array.sumBy _.Cell.Available))
    && upTo period.MaxPreventiveWorkers (heads pm)
    && upTo period.MaxWorkers (heads all)
    && upTo period.Budget (wages all)
    && period.MinProductivity
       |> ValueOption.forall (fun least -> least <=. goods / wages pm || heads pm = 0.0)
    && sites
       |> Array.forall (fun site -> pmLabour = 0.0 || upTo site.Cell.MaxShare (labour site.Pm / pmLabour))

let private stockHolds (department: Department) (byPeriod: Site[][]) =
    let stocks =
        (department.InitialStock, Array.zip department.Periods byPeriod)
        ||> Array.scan (fun stock (period, sites) ->
            stock + Array.sumBy (fun site -> producing site * site.Cell.OutputRate) sites
            - defaultValueArg period.Demand 0.0)

    Array.min stocks >= -1e-6
    && Array.last stocks >= defaultValueArg department.MinFinalStock 0.0 - 1e-6

let private goalValues (department: Department) (factors: float[]) rate (sites: Site[]) =
    let systemRate =
        (sites |> Array.averageBy _.Cell.FailureRate)
        / (1.0 + fuzzyMean (List.ofArray factors))

    let unavailability site =
        // Where a plan fixes the failures, (20) still takes them from (23).
        let repairTime = meanHours site.Repair / failuresAt rate site
        1.0 - (1.0 / rate site + repairTime) / (1.0 / rate site + 2.0 * repairTime)

    [| -log(exp (-systemRate * department.Survived) * (1.0 - department.FailureProbability))
       / systemRate
       Array.sumBy producing sites / (sites |> Array.sumBy _.Cell.Available)
       Array.averageBy unavailability sites
       meanHours (sites |> Array.collect _.Pm)
       + meanHours (sites |> Array.collect _.Repair) |]

let private sitesOf (department: Department) (staffing: Staffing) =
    let posts cell duty =
        department.Kinds
        |> Array.mapi (fun index kind ->
            let slot = Department.slot department cell index duty

            { Kind = kind
              Heads = float staffing.Heads[slot]
              Hours = staffing.Hours[slot] })

    department.Cells
    |> Array.mapi (fun index cell ->
        let repairs section =
            cell.RepairLabour[section] > 0.0 && cell.PlannedFailures <> ValueSome 0.0

        let needsMargin =
            department.Periods[Department.periodOf department index].MinMargin.IsSome

        let prevents section =
            cell.Owed[section] > 0.0
            || (needsMargin && Array.sum cell.Owed = 0.0 && repairs section)

        let busy hasWork =
            Array.filter (fun (post: Post) -> post.Hours > 0.0 && hasWork post.Kind.Section)

        { Cell = cell
          Machine = Department.machineOf department index
          Period = Department.periodOf department index
          Pm = posts index Duty.Preventive |> busy prevents
          Repair = posts index Duty.Breakdown |> busy repairs
          HiredPm = posts index Duty.Preventive
          HiredRepair = posts index Duty.Breakdown })

/// The satisfaction of a staffing that meets every constraint. Every goal must have its limits.
let satisfaction (department: Department) (staffing: Staffing) : float option =
    let sites = sitesOf department staffing
    let factors = Array.init department.Machines (improvement department sites)

    let rate site =
        site.Cell.FailureRate / (1.0 + factors[site.Machine])

    let byPeriod =
        Array.init department.Periods.Length (fun period -> sites |> Array.filter (fun site -> site.Period = period))

    if
        Array.forall (siteHolds department rate) sites
        && Array.forall id (Array.mapi2 (periodHolds rate) department.Periods byPeriod)
        && stockHolds department byPeriod
    then
        let membership (goal: GoalSetting) value =
            goal, System.Math.Clamp((value - goal.Worst.Value) / (goal.Target.Value - goal.Worst.Value), 0.0, 1.0)

        goalValues department factors rate sites
        |> Array.map2 membership department.Goals
        |> Some
        |> Option.filter (Array.forall (fun (goal, level) -> defaultValueArg goal.Floor 0.0 <=. level))
        |> Option.map (Array.sumBy (fun (goal, level) -> goal.Weight * level))
    else
        None

/// Every head count up to the crew limit, with `steps` + 1 evenly spaced hours.
let grid (steps: int) (department: Department) : Staffing seq =
    let choices =
        Department.perSlot department (fun _ index _ ->
            let kind = department.Kinds[index]

            [ yield 0, 0.0
              for people in 1 .. kind.MaxCrew.Value do
                  for step in 0..steps ->
                      people, kind.MinHours + (kind.MaxHours - kind.MinHours) * float step / float steps ])

    let extend (staffings: (int * float) list seq) (options: (int * float) list) =
        staffings
        |> Seq.collect (fun rest -> options |> List.map (fun choice -> choice :: rest))

    Array.rev choices
    |> Array.fold extend (Seq.singleton List.empty)
    |> Seq.map (fun staffing ->
        let people, hours = Array.unzip (Array.ofList staffing)
        { Staffing.Heads = people; Hours = hours })

let best (steps: int) (department: Department) : float option =
    grid steps department |> Seq.map (satisfaction department) |> Seq.max
