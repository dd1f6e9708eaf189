namespace PmScheduling.Core.Published

open PmScheduling.Core

/// A plan under construction: each machine's end Tt and age a, as jobs are appended.
[<Sealed>]
type internal PartialPlan private (problem: Problem, states: MachineState[]) =
    let clocks = TournamentTree(states |> Array.map _.Clock)
    let placed = ResizeArray<struct (int * int)>()

    new(problem: Problem) = PartialPlan(problem, Array.map Step.start problem.Machines)

    member _.Problem: Problem = problem
    member _.FirstFree: int = clocks.Winner

    /// min Tt.
    member _.EarliestFree: float = clocks.Least

    member _.FreeAt(machine: int) : float = clocks.Key machine

    /// A copy of the ends and ages, to try jobs on.
    member _.Trial() : PartialPlan = PartialPlan(problem, Array.copy states)

    member private _.PmShortens(machine: int, job: int) : bool =
        Quantities.pmShortens problem.Machines[machine] states[machine].Age problem.Jobs[job].Duration

    member private _.After(machine: int, job: int, pm: bool) : MachineState =
        let before =
            if pm then
                (Step.pm problem.Machines[machine] 0.0 states[machine]).After
            else
                states[machine]

        (Step.job problem machine job 0.0 0.0 before).After

    /// TCE: when the job would end on this machine, after a PM if that shortens it.
    member this.Completion(machine: int, job: int) : float =
        this.After(machine, job, this.PmShortens(machine, job)).Clock

    /// Of the machines that are free by `time`, the one with the least TCE; of equals, the youngest.
    member this.BestFor(job: int, time: float) : int =
        let mutable best = this.FirstFree
        let mutable soonest = this.Completion(best, job)

        for machine in 0 .. states.Length - 1 do
            let free = states[machine].Clock

            if free <= time && free + problem.Jobs[job].Duration <= soonest then
                let finish = this.Completion(machine, job)

                if finish < soonest || (finish = soonest && states[machine].Age < states[best].Age) then
                    best <- machine
                    soonest <- finish

        best

    /// Appends the job, after a PM if that shortens it.
    member this.Place(machine: int, job: int) : unit =
        let pm = this.PmShortens(machine, job)
        states[machine] <- this.After(machine, job, pm)
        clocks.Set(machine, states[machine].Clock)

        if pm then
            placed.Add(struct (machine, Item.Pm))

        placed.Add(struct (machine, job))

    member _.Sequences() : Sequences =
        let sequences = states |> Array.map (fun _ -> ResizeArray<int>())

        for struct (machine, item) in placed do
            sequences[machine].Add item

        sequences |> Array.map _.ToArray()
