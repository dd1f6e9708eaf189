namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// `Wear.hazard` without Math.Pow, good to about 11 digits. With age / scale = 2^e · c · (1 + z), where c is the
/// middle of one of 128 slices of [1, 2), the powers of 2^e and c come from tables and that of 1 + z from its series.
[<Sealed>]
type internal HazardTable(machine: Machine) =
    let shape = machine.Shape
    let perScale = 1.0 / machine.Scale

    // The series is too short for a very steep curve, which then always takes the slow way.
    let octaves =
        Array.init (if Wear.canFail machine && shape <= 8.0 then 48 else 0) (fun octave ->
            Math.Pow(2.0, shape * float (octave - 32)))

    let slices =
        Array.init (if octaves.Length > 0 then 256 else 0) (fun index ->
            let middle = 1.0 + (float (index / 2) + 0.5) / 128.0
            if index % 2 = 0 then 1.0 / middle else Math.Pow(middle, shape))

    let second = shape * (shape - 1.0) / 2.0
    let third = second * (shape - 2.0) / 3.0
    let fourth = third * (shape - 3.0) / 4.0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.At(age: float) : float =
        let bits = BitConverter.DoubleToInt64Bits(age * perScale)
        let octave = int (bits >>> 52) - 1023 + 32

        if uint32 octave < uint32 octaves.Length then
            let slice = int (bits >>> 44) &&& 254

            let mantissa =
                BitConverter.Int64BitsToDouble((bits &&& 0xFFFFFFFFFFFFFL) ||| 0x3FF0000000000000L)

            let z = mantissa * slices[slice] - 1.0
            let square = z * z

            octaves[octave]
            * slices[slice + 1]
            * (1.0 + shape * z + square * (second + third * z + fourth * square))
        else
            Wear.hazard machine age
