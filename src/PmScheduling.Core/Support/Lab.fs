module internal PmScheduling.Core.Lab

let get (name: string) (usual: float) : float =
    match System.Environment.GetEnvironmentVariable("L_" + name) with
    | null -> usual
    | text -> float text

let leeway = get "leeway" 1.0
let heat = get "heat" 1.0
let cold = get "cold" 1.0
let renew = get "renew" 0.05
let dear = get "dear" 10.0
let first = get "first" 32.0
let lenience = get "lenience" 1.0
let draws = get "draws" 256.0
