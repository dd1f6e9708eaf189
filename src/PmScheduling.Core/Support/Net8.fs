// What .NET 8 lacks, in the namespaces where later runtimes have it. Only that target compiles this file.
namespace System

open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86

[<AutoOpen>]
module internal Net8Doubles =
    type Double with
        static member inline MaxNative(x: float, y: float) : float =
            if Sse2.IsSupported then
                Vector128.ToScalar(Sse2.MaxScalar(Vector128.CreateScalarUnsafe x, Vector128.CreateScalarUnsafe y))
            else
                Math.Max(x, y)

        static member inline MinNative(x: float, y: float) : float =
            if Sse2.IsSupported then
                Vector128.ToScalar(Sse2.MinScalar(Vector128.CreateScalarUnsafe x, Vector128.CreateScalarUnsafe y))
            else
                Math.Min(x, y)

        /// For `int` alone.
        static member inline ConvertToIntegerNative<'T>(value: float) : int = int value

    type Single with
        static member inline MaxNative(x: float32, y: float32) : float32 = if x > y then x else y

        static member inline MinNative(x: float32, y: float32) : float32 = if x < y then x else y

namespace System.Numerics

[<AutoOpen>]
module internal Net8Vectors =
    let private indices: float[] = Array.init Vector<float>.Count float

    type Vector with
        static member inline MaxNative(x: Vector<float>, y: Vector<float>) : Vector<float> = Vector.Max(x, y)

        static member inline MinNative(x: Vector<float>, y: Vector<float>) : Vector<float> = Vector.Min(x, y)

        static member inline MaxNative(x: Vector<float32>, y: Vector<float32>) : Vector<float32> = Vector.Max(x, y)

        static member inline MinNative(x: Vector<float32>, y: Vector<float32>) : Vector<float32> = Vector.Min(x, y)

    type Vector<'T> with
        /// For `float` alone.
        static member Indices: Vector<float> = Vector<float> indices
