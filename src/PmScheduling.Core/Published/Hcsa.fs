namespace PmScheduling.Core.Published

open PmScheduling.Core

type internal HcsaSettings =
    {
        Omega: float
        InitialTemperature: float
        /// α: the temperature's factor from one iteration to the next.
        Cooling: float
        /// The temperature starts afresh after this many accepted plans.
        ReannealInterval: int
        Iterations: int
    }

/// HC, then simulated annealing: Díaz et al. (2019), section 2.3.2.
[<RequireQualifiedAccess>]
module internal Hcsa =
    /// The work allowed for each iteration, on average. It binds only where machines have dozens of jobs each.
    [<Literal>]
    let private WorkPerIteration = 1.2e5

    /// The rows are never changed in place, so copies of a plan share them.
    type private Candidate = { Rows: Sequences; Ends: float[] }

    /// Step 5.2: no two PMs side by side. One that ends a row goes too.
    let private tidy (row: int[]) : int[] =
        let kept = ResizeArray<int> row.Length

        for position in 0 .. row.Length - 1 do
            if
                row[position] <> Item.Pm
                || (position + 1 < row.Length && row[position + 1] <> Item.Pm)
            then
                kept.Add row[position]

        kept.ToArray()

    /// Steps 2 and 3: half the time the machine that ends last gives, and half the time the one that ends first takes.
    let private pickMachines (rng: Rng) (ends: float[]) : int * int =
        let extremeOrAny (extreme: float[] -> float) =
            if rng.Next 2 = 1 then
                System.Array.IndexOf(ends, extreme ends)
            else
                rng.Next ends.Length

        let giver = extremeOrAny Array.max
        let mutable taker = extremeOrAny Array.min

        while taker = giver && ends.Length > 1 do
            taker <- extremeOrAny Array.min

        giver, taker

    /// The neighbor function, 2.3.2.1: moves one job or PM, in place.
    let private move (budget: Budget) (rng: Rng) (problem: Problem) (plan: Candidate) : unit =
        let giver, taker = pickMachines rng plan.Ends
        Heuristic.spend budget (plan.Ends.Length + plan.Rows[giver].Length + plan.Rows[taker].Length)

        let replace (machine: int) (row: int[]) =
            plan.Rows[machine] <- tidy row
            plan.Ends[machine] <- Timeline.machineValue problem machine plan.Rows[machine]

        if plan.Rows[giver].Length > 0 then
            let position = rng.Next plan.Rows[giver].Length
            let item = plan.Rows[giver][position]
            let withPm = rng.Next 2 = 1 && Wear.pmSavesTime problem.Machines[taker]
            replace giver (Array.removeAt position plan.Rows[giver])
            let row = plan.Rows[taker]

            if item <> Item.Pm then
                replace taker (Array.append row (if withPm then [| Item.Pm; item |] else [| item |]))
            elif withPm then
                replace taker (Array.insertAt (rng.Next row.Length) Item.Pm row)

    let solve (control: Control) (settings: HcsaSettings) (problem: Problem) : Outcome =
        let construction = Budget(control, infinity)
        let start = Hc.construct construction settings.Omega problem

        let budget =
            Budget(control, Work.unlessTimed control (WorkPerIteration * float (max 5000 settings.Iterations)))

        let rng = Rng(control.Seed, 0)
        let makespan (plan: Candidate) = Array.max plan.Ends

        let mutable current = { Rows = start; Ends = Timeline.machineValues problem start }

        let mutable best = current
        let mutable temperature = settings.InitialTemperature
        let mutable accepted = 0
        let mutable iteration = 0
        control.Report (makespan best) 0.0

        while iteration < settings.Iterations
              && not budget.IsOver
              && not construction.Interrupted do
            // Schedules generation, 2.3.2.2: ⌊T⌋ + 1 moves.
            let candidate = { Rows = Array.copy current.Rows; Ends = Array.copy current.Ends }
            let mutable moves = int temperature + 1

            while moves > 0 && not budget.IsOver do
                move budget rng problem candidate
                moves <- moves - 1

            let rise = makespan candidate - makespan current

            if rise <= 0.0 || rng.NextFloat() < exp (-rise / temperature) then
                current <- candidate
                accepted <- accepted + 1

            if makespan current < makespan best then
                best <- current
                control.Report (makespan best) 0.0

            if accepted = settings.ReannealInterval then
                accepted <- 0
                temperature <- settings.InitialTemperature
            else
                temperature <- temperature * settings.Cooling

            iteration <- iteration + 1

        { Heuristic.outcome budget best.Rows with
            Interrupted = construction.Interrupted || budget.Interrupted }
