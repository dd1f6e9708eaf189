namespace PmScheduling.Files;

/// <summary>Each order's finish against its due date, and what held up the late ones.</summary>
internal static class OrderSection
{
    private const int MostOrders = 300;
    private const int MostCauses = 3;

    public static Markup Render(ReportContent content)
    {
        OrderEnd[] orders = content.HasOrders ? [.. content.Progress.Orders] : [];
        if (orders.Length == 0)
        {
            return Markup.None;
        }

        Wording words = content.Wording;
        string HeldUp(OrderEnd order) =>
            content.Progress.Holdups(order).Take(MostCauses).Select(each => $"{words.Span(each.Time)} {each.Cause}").ToArray() is [_, ..] causes
                ? string.Join("; ", causes)
                : "nothing: its own work is too long";

        DataColumn<OrderEnd>?[] columns =
        [
            new("Order", order => order.Operations == 1 && order.Last.Job.Order is null ? Wording.Title(order.Last.Job) : Wording.Name(order.Name), IsName: true)
            {
                Order = order => Wording.Name(order.Name),
            },
            new("Ends", order => words.Time(order.Last.Step.End)),
            new("Due", order => order.Last.Job.Due is { } due ? words.Time(due) : ""),
            new("Early by", order => order.Last.Job.Due - order.Last.Step.End is >= 0 and var slack ? words.Span(slack) : ""),
            new("Late by", order => order.Last.Step.Tardiness > 0 ? words.Span(order.Last.Step.Tardiness) : "", IsWarning: true),
            new("Chance late", order => content.LateChance(order.Last.Step) is { } chance ? Wording.Chance(chance) : ""),
            new("Held up", order => order.Last.Step.Tardiness > 0 ? HeldUp(order) : "", IsName: true),
        ];
        string cut = orders.Length > MostOrders ? $" Only the first {Wording.Count(MostOrders)} of {Wording.Count(orders.Length)} are listed." : "";
        return $"""
            <section id="orders"><h2>Orders</h2>
            <p class="note">Late orders come first, and then the rest as they end.{cut}<span class="screen-only"> Click one to see it in the schedule.</span></p>
            {DataTable.Render(columns, [.. orders.Take(MostOrders)])}
            </section>
            """;
    }
}
