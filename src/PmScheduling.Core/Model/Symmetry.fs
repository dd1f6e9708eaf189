/// Which machines can stand in for one another.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Symmetry

/// The machines in groups within which swapping two machines' sequences changes no plan's value. Groups and their
/// members are in ascending order.
let machineKinds (problem: Problem) : int[][] =
    // How each job sets the machine apart from the others: by naming it, or by its own work there.
    let marks =
        problem.Machines |> Array.map (fun _ -> ResizeArray<struct (int * float)>())

    for index in 0 .. problem.Jobs.Length - 1 do
        for machine in problem.Jobs[index].Allowed do
            marks[machine].Add(struct (index, -1.0))

        for own in problem.Jobs[index].Durations do
            marks[own.Machine].Add(struct (index, own.Work))

    for index, task in Array.indexed problem.Tasks do
        if task.Asset < marks.Length then
            marks[task.Asset].Add(struct (Item.ofFurtherTask index, 0.0))

    Array.init marks.Length id
    |> Array.groupBy (fun index -> problem.Machines[index], List.ofSeq marks[index])
    |> Array.map snd
