// Kijima's type II virtual age, also called arithmetic reduction of age with infinite memory.
namespace PmScheduling.Core.Fitting

/// A machine's work from a start or a PM to the next one, or to the end of its record.
type internal Cycle =
    {
        /// Whether it begins with a new machine, and not with a PM.
        IsNew: bool
        Length: float
        /// The work for which its PM took the time.
        Pause: float
        /// Failures are on record from this much work on.
        WatchedFrom: float
        /// The work done in the cycle at each failure.
        FailuresAt: float[]
    }

/// One machine's cycles in order.
type internal ServiceRecord =
    {
        Cycles: Cycle[]
        /// At most how much it had worked before them.
        EarlierWork: float
        /// The work of half a day, if failures are entered at noon for want of their time; else 0.
        HalfDay: float
    }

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

    /// The watched ages within half a day of some work in a cycle. The day may reach across a PM, to either side.
    let private dayAround (ages: float[]) (record: ServiceRecord) (index: int) (work: float) : Watch[] =
        let cycles = record.Cycles

        let stretch (place: int) (noon: float) =
            { From = ages[place] + max cycles[place].WatchedFrom (noon - record.HalfDay)
              Until = ages[place] + min cycles[place].Length (noon + record.HalfDay)
              Units = 1.0 }

        [| if index > 0 && not cycles[index].IsNew then
               stretch (index - 1) (work + cycles[index].Pause + cycles[index - 1].Length)

           stretch index work

           if index + 1 < cycles.Length && not cycles[index + 1].IsNew then
               stretch (index + 1) (work - cycles[index].Length - cycles[index + 1].Pause) |]
        |> Array.filter (fun each -> each.Until - each.From > 1e-6 * record.HalfDay)

    let observations (effect: float) (record: ServiceRecord) : Observations =
        let ages = startAges effect record
        let cycles = Array.zip ages record.Cycles

        { Failures =
            [| if record.HalfDay = 0.0 then
                   for age, cycle in cycles do
                       for work in cycle.FailuresAt -> { Age = age + work; Count = 1.0 } |]
          Days =
            [| if record.HalfDay > 0.0 then
                   for index, cycle in Array.indexed record.Cycles do
                       for work in cycle.FailuresAt -> dayAround ages record index work |]
            |> Array.filter (Array.isEmpty >> not)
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
