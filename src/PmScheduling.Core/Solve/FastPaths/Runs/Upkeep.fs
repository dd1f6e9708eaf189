/// What failures and PMs ask of a machine's time.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Upkeep

open PmScheduling.Core

let hasMaxAge (machine: Machine) : bool = machine.MaxAge < infinity

/// False if the machine spends time on nothing but work.
let costsTime (machine: Machine) : bool =
    Wear.losesTime machine || hasMaxAge machine

/// True if a PM can save time, or be required.
let takesPm (machine: Machine) : bool =
    Wear.pmSavesTime machine || hasMaxAge machine
