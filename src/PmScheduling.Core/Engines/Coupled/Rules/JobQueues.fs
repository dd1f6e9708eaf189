namespace PmScheduling.Core.Coupled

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
    let create (shop: CoupledShop) : JobQueues =
        let jobs = shop.Problem.Jobs

        let familyOf (job: int) =
            if shop.Relatives[job].Length > 0 then jobs[job].Family else Family.Absent

        let groups =
            Array.init jobs.Length id
            |> Array.groupBy (fun job -> familyOf job, jobs[job].Allowed)
            |> Array.map snd

        let queueOf = Array.zeroCreate<int> jobs.Length
        let served = shop.Problem.Machines |> Array.map (fun _ -> ResizeArray<int>())

        for queue, members in Array.indexed groups do
            members |> Array.iter (fun job -> queueOf[job] <- queue)

            shop.Eligible[members[0]]
            |> Array.iter (fun machine -> served[machine].Add queue)

        { QueueOf = queueOf
          Served = served |> Array.map _.ToArray()
          Count = groups.Length
          LeastWork =
            Priorities.shortestWork shop.Problem
            |> Array.mapi (fun job work -> work - jobs[job].Setup) }
