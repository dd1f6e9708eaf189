namespace PmScheduling.Core.General

open PmScheduling.Core

/// Jobs with the same machines and family wait in one queue.
[<NoEquality; NoComparison>]
type internal JobQueues =
    {
        QueueOf: int[]
        /// The queues that each machine serves.
        Served: int[][]
        Count: int
        LeastWork: float[]
    }

[<RequireQualifiedAccess>]
module internal JobQueues =
    let create (index: ShopIndex) : JobQueues =
        let jobs = index.Problem.Jobs

        let familyOf (job: int) =
            if index.Relatives[job].Length > 0 then jobs[job].Family else Family.Absent

        let groups =
            Array.init jobs.Length id
            |> Array.groupBy (fun job -> familyOf job, jobs[job].Allowed)
            |> Array.map snd

        let queueOf = Array.zeroCreate<int> jobs.Length
        let served = index.Problem.Machines |> Array.map (fun _ -> ResizeArray<int>())

        for queue, members in Array.indexed groups do
            members |> Array.iter (fun job -> queueOf[job] <- queue)

            index.Eligible[members[0]]
            |> Array.iter (fun machine -> served[machine].Add queue)

        { QueueOf = queueOf
          Served = served |> Array.map _.ToArray()
          Count = groups.Length
          LeastWork =
            Problem.shortestWork index.Problem
            |> Array.mapi (fun job work -> work - jobs[job].Setup) }
