/// A machine that has more than its share of a period's preventive labour (28, 29) cannot do less than it owes,
/// so the other machines must get more.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.SharePadding

/// The preventive labour that a period needs in all for one cell's to be within its share.
let totalFor (cell: Cell) (labour: float) : float =
    labour / defaultValueArg cell.MaxShare 1.0

/// Fills `extra` with the labour to add to each machine. Returns the total that is needed, and the violation that remains.
let pad
    (department: Department)
    (teams: CellTeams[])
    (subtotals: Subtotal[])
    (period: int)
    (extra: float[])
    : struct (float * float) =
    let mutable total = 0.0
    let mutable needed = 0.0

    for machine in 0 .. extra.Length - 1 do
        let cell = Department.cell department machine period
        let labour = subtotals[cell].PreventiveLabour
        extra[machine] <- 0.0
        total <- total + labour
        needed <- max needed (totalFor department.Cells[cell] labour)

    let mutable hasRoom = true

    while hasRoom && Formulas.excess needed total > 0.0 do
        // An hour of labour adds the least downtime where the crew is largest.
        let mutable chosen = -1
        let mutable largest = 0.0
        let mutable room = 0.0

        for machine in 0 .. extra.Length - 1 do
            let cell = Department.cell department machine period

            let most =
                min teams[cell].MostPreventive (needed * defaultValueArg department.Cells[cell].MaxShare 1.0)

            let free = most - subtotals[cell].PreventiveLabour

            if extra[machine] = 0.0 && free > 0.0 && teams[cell].Preventive.Heads > largest then
                chosen <- machine
                largest <- teams[cell].Preventive.Heads
                room <- free

        hasRoom <- chosen >= 0

        if hasRoom then
            extra[chosen] <- min room (needed - total)
            total <- total + extra[chosen]

    struct (needed, Formulas.excess needed total)
