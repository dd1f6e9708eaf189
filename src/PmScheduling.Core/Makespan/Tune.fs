module internal PmScheduling.Core.Tune
let get (name: string) (usual: float) : float =
    match System.Environment.GetEnvironmentVariable("T_" + name) with
    | null -> usual
    | text -> float text
