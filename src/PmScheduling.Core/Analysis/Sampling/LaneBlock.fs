namespace PmScheduling.Core.Risk

open System
open System.Numerics
open PmScheduling.Core

/// What all blocks of lanes know of a problem.
[<NoEquality; NoComparison>]
type internal LaneModel =
    {
        Shop: Shop
        /// The time that one failure costs each machine, on average.
        RepairTimes: float[]
        /// By machine, and by task.
        JobHours: LaneCalendar[]
        TaskHours: LaneCalendar[]
        /// What each job adds for each unit of time that it is late.
        LateRates: float[]
        MakespanPrice: float
    }

/// The step function for many draws at once, in single precision. It plays the steps of a `LaneProgram` with failures
/// on the machines' own meters. A job's failures are the inverse of their Poisson law at a uniform number that belongs
/// to the job, so that two lists meet the same luck.
[<Sealed>]
type internal LaneBlock(model: LaneModel, width: int) =
    /// Above this mean, a count of failures is a scaled count of this mean.
    static let mostCounted = 8.0

    /// The counts that are less likely than this are left out.
    static let rarest = 1e-4

    let shop = model.Shop
    let machines, jobs = shop.Problem.Machines, shop.Problem.Jobs
    let newLanes () : Lanes = Array.zeroCreate width
    let rows = ResizeArray [ newLanes () ]
    let luck = jobs |> Array.map (fun _ -> newLanes ())

    /// Multiplies each job's repairs, where their lengths vary.
    let severity =
        if machines |> Array.exists _.RepairShape.IsSome then
            Array.map (fun _ -> newLanes ()) jobs
        else
            [||]

    let scratch, change = newLanes (), newLanes ()
    let heldMakespan, trialMakespan = newLanes (), newLanes ()

    let fill (lanes: Lanes) (time: float) : unit =
        Array.Fill(lanes, Vector<float32>(float32 time))

    let add (lanes: Lanes) (length: float) : unit =
        let step = Vector<float32>(float32 length)

        for rank in 0 .. lanes.Length - 1 do
            lanes[rank] <- lanes[rank] + step

    let waitFor (lanes: Lanes) (other: Lanes) (lag: float) : unit =
        let step = Vector<float32>(float32 lag)

        for rank in 0 .. lanes.Length - 1 do
            lanes[rank] <- Vector.MaxNative(lanes[rank], other[rank] + step)

    let addRepairs (lanes: Lanes) (job: int) (expected: float) (repairTime: float) : unit =
        let mean = Math.Min(expected, mostCounted)
        let each = repairTime * Math.Sqrt(expected / mean)
        let own, step = luck[job], Vector<float32>(float32 each)
        let mutable chance = Math.Exp -mean
        let mutable atMost = chance
        let mutable count = 0.0
        fill scratch (repairTime * expected - each * mean)

        while atMost < 1.0 - rarest do
            let threshold = Vector<float32>(float32 atMost)

            for rank in 0 .. scratch.Length - 1 do
                scratch[rank] <- scratch[rank] + (Vector.GreaterThan<float32>(own[rank], threshold) &&& step)

            count <- count + 1.0
            chance <- chance * mean / count
            atMost <- atMost + chance

        for rank in 0 .. lanes.Length - 1 do
            lanes[rank] <-
                lanes[rank]
                + (if severity.Length > 0 then
                       scratch[rank] * severity[job][rank]
                   else
                       scratch[rank])

    let charge (ends: Lanes) (job: int) (sign: float) : unit =
        let due, rate =
            Vector<float32>(float32 jobs[job].Due), Vector<float32>(float32 (sign * model.LateRates[job]))

        for rank in 0 .. ends.Length - 1 do
            change[rank] <- change[rank] + rate * Vector.MaxNative(ends[rank] - due, Vector<float32>.Zero)

    member private _.PlayJob(step: inref<LaneStep>, sources: ResizeArray<int>, lanes: Lanes) : unit =
        let job = &jobs[step.Item]
        let hours = model.JobHours[step.Asset]
        let waitsApart = step.Setup > 0.0 && (step.Until > step.Inputs || job.Release > 0.0)
        let ready = if waitsApart then scratch else lanes

        if waitsApart || job.Release > 0.0 then
            fill scratch job.Release

        if not waitsApart && job.Release > 0.0 then
            waitFor lanes scratch 0.0

        for source in step.Inputs .. step.Until - 1 do
            waitFor ready rows[sources[source]] job.Lag

        if step.Setup + step.Work > 0.0 then
            hours.ToOpen lanes

            if waitsApart then
                if step.Until > step.Inputs then
                    hours.ToOpen scratch
                else
                    fill scratch (float (hours.OpenTime job.Release))

                waitFor lanes scratch -step.Setup

            if job.Unbroken then
                add lanes step.Setup
                hours.FitUnbroken(lanes, float32 step.Work)

            add lanes (step.Work + (if job.Unbroken then 0.0 else step.Setup))

            if step.Failures * model.RepairTimes[step.Asset] > 0.0 then
                addRepairs lanes step.Item step.Failures model.RepairTimes[step.Asset]

            hours.ToClock lanes

        if model.LateRates[step.Item] > 0.0 then
            charge lanes step.Item 1.0

            if step.OldRow >= 0 then
                charge rows[step.OldRow] step.Item -1.0

    member _.Luck: Lanes[] = luck
    member _.Severity: Lanes[] = severity

    /// Forgets the list that is held, so that the next change is a whole cost.
    member _.Clear() : unit = Array.Clear heldMakespan

    member _.Accept() : unit = trialMakespan.CopyTo(heldMakespan, 0)

    /// Plays the program, and gives the sum over the lanes of what it adds to the cost, and the sum of the squares.
    member this.Play(program: LaneProgram) : struct (float * float) =
        let sources = program.Sources
        let steps = Runtime.InteropServices.CollectionsMarshal.AsSpan program.Steps
        Array.Clear change

        while rows.Count < program.RowCount do
            rows.Add(newLanes ())

        for index in 0 .. steps.Length - 1 do
            let step = &steps[index]
            let lanes, previous = rows[step.Row], sources[step.Waits]

            if previous = 0 && step.Asset < machines.Length then
                fill lanes machines[step.Asset].Ready
            else
                ReadOnlySpan(rows[previous]).CopyTo(Span lanes)

            for source in step.Waits + 1 .. step.Inputs - 1 do
                waitFor lanes rows[sources[source]] 0.0

            if Item.isJob step.Item then
                this.PlayJob(&step, sources, lanes)
            else
                let task = Shop.taskOf shop step.Asset step.Item

                if shop.Tasks[task].Duration > 0.0 then
                    model.TaskHours[task].ToOpen lanes
                    add lanes shop.Tasks[task].Duration
                    model.TaskHours[task].ToClock lanes

        if model.MakespanPrice > 0.0 then
            Array.Clear trialMakespan

            for row in program.LastJobs do
                waitFor trialMakespan rows[row] 0.0

        let price = Vector<float32>(float32 model.MakespanPrice)
        let mutable sum = Vector<float32>.Zero
        let mutable squares = Vector<float32>.Zero

        for rank in 0 .. width - 1 do
            let each = change[rank] + price * (trialMakespan[rank] - heldMakespan[rank])
            sum <- sum + each
            squares <- squares + each * each

        struct (float (Vector.Sum sum), float (Vector.Sum squares))
