namespace PmScheduling.Core

open System.Runtime.CompilerServices

/// Families are numbered from 0, those that a changeover rule names first.
[<RequireQualifiedAccess>]
module internal Family =
    /// No family; in a rule, any family.
    [<Literal>]
    let Absent = -1

[<Struct>]
type internal ChangeoverRule =
    {
        From: int
        To: int
        Time: float
        /// True if the rule names the machine, and so comes before one of its level that does not.
        IsOwn: bool
    }

/// One machine's changeover times. Two tables are equal only if they are one.
[<Sealed>]
type internal Changeovers(named: int, rules: ChangeoverRule[]) =
    // The last row and column stand for every family that no rule names.
    let side = named + 1
    let cells = Array.zeroCreate<float> (side * side)

    do
        let exactness (rule: ChangeoverRule) =
            (if rule.To = Family.Absent then 0 else 4)
            + (if rule.From = Family.Absent then 0 else 2)
            + (if rule.IsOwn then 1 else 0)

        let range (family: int) =
            if family = Family.Absent then struct (0, named) else struct (family, family)

        for level in 0..7 do
            for rule in rules do
                if exactness rule = level then
                    let struct (firstRow, lastRow) = range rule.From
                    let struct (firstColumn, lastColumn) = range rule.To

                    for row in firstRow..lastRow do
                        for column in firstColumn..lastColumn do
                            if row <> column || row = named || level >= 6 then
                                cells[row * side + column] <- rule.Time

    static member val Free: Changeovers = Changeovers(0, [||])

    /// The families that rules name. All later ones behave alike.
    member _.Named: int = named

    member val IsFree: bool = cells |> Array.forall (fun time -> time = 0.0)

    /// The changeover on a machine that is set up for `from`, before a job of family `next`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Time(from: int, next: int) : float =
        if next = Family.Absent || (next = from && next >= named) then
            0.0
        else
            cells[int (min (uint32 from) (uint32 named)) * side + min next named]
