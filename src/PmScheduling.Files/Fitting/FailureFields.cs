namespace PmScheduling.Files;

/// <summary>The columns of event logs and life data.</summary>
internal static class FailureFields
{
    public static readonly Field Machine = new("machine", FieldKind.Text, $"{MachineTable.MachineHeaders} press line unit* serial* id name");

    public static readonly Field Time = new(
        "time",
        FieldKind.Moment,
        "hourmeter hoursmeter hourmeterreading meter meterreading reading operatinghours runninghours runhours machinehours operatingtime cumulativetime eventtime age "
            + "timetofailure failuretime timebetweenfailures ttf tbf life lifetime horometro betriebsstunden tiempo zeit t hours cycles km miles mileage days minutes")
    {
        IsMeter = true,
    };

    public static readonly Field Date = new("date", FieldKind.Moment, "timestamp datetime dateandtime eventdate failuredate startdate starttime start started startedat actualstart actualstartdate malfunctionstart reported when fecha fechayhora datum");
    public static readonly Field Event = new("event", FieldKind.Text, "eventtype eventkind maintenancetype worktype ordertype type kind activity action category status state evento tipo ereignis art");
    public static readonly Field Duration = new("duration", FieldKind.Span, "downtime eventduration repairtime repairduration pmtime pmduration timetorepair ttr down repair duracion dauer") { AddsUp = true };
    public static readonly Field Finish = new("finish", FieldKind.Moment, "finished finishedat finishtime finishdate end endtime enddate actualfinish actualend malfunctionend completed completedat restored ende fin")
    {
        Fits = (_, sample) => !sample.Most(cell => Words.Truth(cell.Text) is not null),
    };

    public static readonly Field Status = new("status", FieldKind.Text, "state orderstatus workorderstatus wostatus jobstatus systemstatus estado cancelled canceled completed done closed")
    {
        Fits = RowStatus.Fits,
        IsSecondary = true,
    };

    public static readonly Field Entry = new("entry", FieldKind.Span, "entryage entrytime ageatentry entered lateentry delayedentry startage ageatstart truncation truncationtime lefttruncation tl")
    {
        IsMeter = true,
        Fits = LifeColumns.HoldsAges,
    };

    public static readonly Field LastSeenWorking = new("lastSeenWorking", FieldKind.Span, "lastinspected lastinspection lastinspectiontime previousinspection lastgood lastok lastknowngood")
    {
        IsMeter = true,
        Fits = LifeColumns.HoldsAges,
    };

    public static readonly Field Failed = new("failed", FieldKind.Text, "failure isfailure fail observed eventobserved failureflag failureindicator eventindicator dead death died fallo");
    public static readonly Field Censored = new("censored", FieldKind.Text, "iscensored rightcensored suspended suspension censoring censor cens censorflag censorcode censoringflag censoringcode censoringindicator censoringtype survived runout censurado");
    public static readonly Field Count = new("count", FieldKind.Number, "quantity qty frequency freq n number units cantidad anzahl") { AddsUp = true };
    public static readonly Field Group = new("group", FieldKind.Text, "pool machinegroup model machinemodel machinetype family grupo modelo gruppe");

    public static TableKind Log { get; } =
        new("log", "log events eventlog maintenancelog maintenance history lifedata failures", [Machine, Time, Date, Event, Duration, Finish, Status, Failed, Censored, Entry, LastSeenWorking, Count, Group])
        {
            Needs = [[Time], [Date]],
            Labels = [Machine, Event],
            DistrustsTotals = true,
        };

    public static TableKind Failures { get; } = Log with { Name = "failures", SheetNames = "failures breakdowns repairs", Fields = [Machine, Time, Date, Duration, Finish, Status, Group] };

    public static TableKind Pms { get; } = Failures with { Name = "pms", SheetNames = "pms pm maintenance services" };

    public static TableKind Groups { get; } = new("groups", "groups machines models", [Machine, Group]) { Needs = [[Machine, Group]], Labels = [Machine] };
}
