using System.Text;
using static PmScheduling.Tests.ServiceSamples;

namespace PmScheduling.Tests;

/// <summary>The asynchronous forms, on a stream that refuses what a web server's streams refuse.</summary>
public class StreamTests
{
    private static Solution Best => ServiceSamples.Solution;

    [Fact]
    public async Task Every_writer_gives_a_stream_what_it_gives_a_file()
    {
        (string Name, Action<string> ToFile, Func<Stream, Task> ToStream)[] writers =
        [
            ("a.json", path => ProblemFile.Write(path, Shop), body => ProblemFile.WriteAsync(body, Shop)),
            ("b.json", path => PlanFile.Write(path, Best), body => PlanFile.WriteAsync(body, Best)),
            ("c.csv", path => PlanCsv.Write(path, Best), body => PlanCsv.WriteAsync(body, Best)),
            ("d.html", path => PlanReport.Write(path, Best), body => PlanReport.WriteAsync(body, Best)),
            ("e.json", path => ReplanFile.Write(path, ServiceSamples.Replan), body => ReplanFile.WriteAsync(body, ServiceSamples.Replan)),
            ("f.json", path => RiskFile.Write(path, Risk), body => RiskFile.WriteAsync(body, Risk)),
            ("g.json", path => ComparisonFile.Write(path, Comparison), body => ComparisonFile.WriteAsync(body, Comparison)),
            ("h.json", path => CrewStudyFile.Write(path, Crews), body => CrewStudyFile.WriteAsync(body, Crews)),
            ("i.json", path => FitFile.Write(path, Fit), body => FitFile.WriteAsync(body, Fit)),
            ("j.csv", path => FitFile.Write(path, Fit), body => FitFile.WriteCsvAsync(body, Fit)),
            ("k.json", path => WorkforceFile.Write(path, Staffing.Problem), body => WorkforceFile.WriteAsync(body, Staffing.Problem)),
            ("l.json", path => StaffingFile.Write(path, Staffing), body => StaffingFile.WriteAsync(body, Staffing)),
            ("m.csv", path => StaffingTable.WriteCsv(path, Staffing), body => StaffingTable.WriteCsvAsync(body, Staffing)),
            ("n.json", path => TradeoffFile.Write(path, Front), body => TradeoffFile.WriteAsync(body, Front)),
            ("o.html", path => TradeoffReport.Write(path, Front), body => TradeoffReport.WriteAsync(body, Front)),
        ];
        using var scratch = new Scratch();

        foreach ((string name, Action<string> toFile, Func<Stream, Task> toStream) in writers)
        {
            toFile(scratch.PathOf(name));
            Assert.Equal(await File.ReadAllBytesAsync(scratch.PathOf(name)), (await Written(toStream)).Content);
        }
    }

    [Fact]
    public async Task The_json_readers_take_a_stream()
    {
        Assert.Equal(Shop.Jobs, (await ProblemFile.ReadAsync(await Written(body => ProblemFile.WriteAsync(body, Shop)))).Jobs);
        Assert.Equal(Best.Plan.ToOutline(), await PlanFile.ReadOutlineAsync(await Written(body => PlanFile.WriteAsync(body, Best))));
        Assert.Equal(Staffing.Problem.Limits, (await WorkforceFile.ReadAsync(await Written(body => WorkforceFile.WriteAsync(body, Staffing.Problem)))).Limits);
        Assert.Equal(Staffing.Staffing, await StaffingFile.ReadAsync(await Written(body => StaffingFile.WriteAsync(body, Staffing))));
    }

    [Fact]
    public async Task A_plan_is_read_from_a_stream_in_any_of_its_formats()
    {
        Func<Stream, Task>[] writers = [body => PlanFile.WriteAsync(body, Best), body => PlanCsv.WriteAsync(body, Best), body => PlanWorkbook.WriteAsync(body, Best)];

        foreach (Func<Stream, Task> write in writers)
        {
            Assert.Equal(Best.Value, (await PlanFile.ReadAsync(await Written(write), Shop)).Value, 1e-6);
        }
    }

    [Fact]
    public async Task Tables_are_read_from_uploads()
    {
        static async Task<TableFile> Upload(Func<Stream, Task> write) => await TableFile.FromStreamAsync(await Written(write), "upload");
        TableFile log = await Upload(async body => await body.WriteAsync(await File.ReadAllBytesAsync(LogPath)));
        TableFile jobs = await Upload(async body => await body.WriteAsync("id,duration\na,3\n"u8.ToArray()));
        TableFile machines = await Upload(body => FitFile.WriteWorkbookAsync(body, Fit));

        Assert.Equal(Shop.Jobs, ProblemTables.ReadFiles(new ProblemFiles { Workbook = await Upload(body => ProblemTemplate.WriteAsync(body)) }).Value.Jobs);
        Assert.Equal(Log.Events.Select(entry => entry with { Source = null }), FailureTables.ReadTables(log).Value.Events.Select(entry => entry with { Source = null }));
        Assert.Equal(Fit.Fits.Select(fit => fit.Machine), ProblemTables.ReadFiles(new ProblemFiles { Jobs = jobs, Machines = machines }).Value.Machines.Select(machine => machine.Id));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("{\"machines\": [", "not valid JSON")]
    [InlineData("[]", "one JSON object")]
    public async Task Bad_content_is_refused_as_from_a_file(string text, string words)
    {
        Func<Stream, Task>[] readers = [body => ProblemFile.ReadAsync(body), body => PlanFile.ReadOutlineAsync(body)];

        foreach (Func<Stream, Task> read in readers)
        {
            InvalidInputException error = await Assert.ThrowsAsync<InvalidInputException>(() => read(new Body(Encoding.UTF8.GetBytes(text))));
            Assert.Contains(words, error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_cancelled_call_reads_and_writes_nothing()
    {
        var cancelled = new CancellationToken(canceled: true);
        using var body = new Body([]);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => ProblemFile.ReadAsync(body, cancelled));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => PlanFile.WriteAsync(body, Best, cancelled));
        Assert.Empty(body.Content);
    }

    private static async Task<Body> Written(Func<Stream, Task> write)
    {
        var body = new Body([]);
        await write(body);
        Assert.True(body.CanWrite, "The stream was closed.");
        return new Body(body.Content);
    }

    /// <summary>It cannot seek, allows no blocking call, and gives its content in small pieces.</summary>
    private sealed class Body(byte[] given) : Stream
    {
        private readonly List<byte> content = [.. given];
        private int taken;
        private bool isClosed;

        public byte[] Content => [.. content];

        public override bool CanRead => !isClosed;

        public override bool CanWrite => !isClosed;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int count = Math.Min(Math.Min(buffer.Length, 1000), content.Count - taken);
            content.GetRange(taken, count).CopyTo(buffer.Span);
            taken += count;
            return ValueTask.FromResult(count);
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            content.AddRange(buffer.Span);
            return ValueTask.CompletedTask;
        }

        public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public override int Read(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Flush() => throw new InvalidOperationException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            isClosed = true;
            base.Dispose(disposing);
        }
    }
}
