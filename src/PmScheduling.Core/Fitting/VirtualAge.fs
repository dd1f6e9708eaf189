// Kijima's type II virtual age, also called arithmetic reduction of age with infinite memory.
namespace PmScheduling.Core.Fitting

/// A machine's work from a start or a PM to the next one, or to the end of its record.
type internal Cycle =
    {
        /// Whether it begins with a new machine, and not with a PM.
        IsNew: bool
        Length: float
        /// Failures are on record from this much work on.
        WatchedFrom: float
        /// The work done in the cycle at each failure.
        FailuresAt: float[]
    }

/// One machine's cycles in order, and at most how much it had worked before them.
type internal ServiceRecord = { Cycles: Cycle[]; EarlierWork: float }

/// A PM multiplies the age by 1 − effect.
[<RequireQualifiedAccess>]
module internal VirtualAge =
    /// Without a limit, a machine whose PMs do nothing would be infinitely old.
    [<Literal>]
    let private MostEarlierCycles = 20.0

    /// The age after the PM with which a record begins, if the cycles before it were like those on record.
    let private inherited (effect: float) (record: ServiceRecord) : float =
        let closed = record.Cycles |> Array.truncate (max 1 (record.Cycles.Length - 1))
        let usual = closed |> Array.averageBy _.Length
        let work = min record.EarlierWork (MostEarlierCycles * usual)

        if work > 0.0 then
            let count = max 1.0 (round (work / usual))
            Seq.sum (seq { for back in 1 .. int count -> work / count * pown (1.0 - effect) back })
        else
            0.0

    /// The age at the beginning of each cycle.
    let private startAges (effect: float) (record: ServiceRecord) : float[] =
        let ages: float[] = Array.zeroCreate record.Cycles.Length

        for index in 0 .. ages.Length - 1 do
            ages[index] <-
                if record.Cycles[index].IsNew then 0.0
                elif index = 0 then inherited effect record
                else (1.0 - effect) * (ages[index - 1] + record.Cycles[index - 1].Length)

        ages

    let observations (effect: float) (record: ServiceRecord) : Observations =
        let cycles = Array.zip (startAges effect record) record.Cycles

        { Failures =
            [| for age, cycle in cycles do
                   for work in cycle.FailuresAt -> { Age = age + work; Count = 1.0 } |]
          Brackets = [||]
          Watches =
            [| for age, cycle in cycles do
                   if cycle.Length > cycle.WatchedFrom then
                       { From = age + cycle.WatchedFrom; Until = age + cycle.Length; Units = 1.0 } |] }

    /// The age at the end of the record; none if it has no start and no PM.
    let ageNow (effect: float) (record: ServiceRecord) : float voption =
        if record.Cycles.Length = 0 then
            ValueNone
        else
            ValueSome(Array.last (startAges effect record) + (Array.last record.Cycles).Length)
