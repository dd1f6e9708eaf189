namespace PmScheduling.Core

open System
open System.Collections.Generic
open System.Threading
open System.Threading.Tasks

/// Runs each task on a thread outside the shared pool, which a service needs for its requests. A thread waits a
/// moment for more work before it ends, since a search forks many times a second.
[<Sealed>]
type internal SearchThreads private () =
    inherit TaskScheduler()

    let patience = TimeSpan.FromSeconds 1.0
    let queue = Queue<Task>()
    let mutable idle = 0

    let next () : Task option =
        lock queue (fun () ->
            if queue.Count = 0 then
                idle <- idle + 1
                Monitor.Wait(queue, patience) |> ignore
                idle <- idle - 1

            if queue.Count > 0 then Some(queue.Dequeue()) else None)

    static member val Shared: TaskScheduler = SearchThreads()

    member private this.Serve() : unit =
        let mutable task = next ()

        while task.IsSome do
            this.TryExecuteTask task.Value |> ignore
            task <- next ()

    override this.QueueTask(task: Task) : unit =
        let isServed =
            lock queue (fun () ->
                queue.Enqueue task
                Monitor.Pulse queue
                idle >= queue.Count)

        if not isServed then
            Thread(ThreadStart this.Serve, IsBackground = true, Name = "PmScheduling search").UnsafeStart()

    override this.TryExecuteTaskInline(task: Task, _: bool) : bool = this.TryExecuteTask task

    override _.GetScheduledTasks() : IEnumerable<Task> =
        lock queue (fun () -> Seq.ofArray (queue.ToArray()))
