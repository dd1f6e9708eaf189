using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

public sealed class StorageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_path_that_is_no_file_is_named()
    {
        AssertFault(() => ProblemFile.Read(scratch.PathOf("absent.json")), "absent.json", "no such file");
        AssertFault(() => ProblemFile.Read(scratch.Folder), scratch.Folder, "a folder");
        AssertFault(() => ProblemFile.Read(""), "no such file");
    }

    [Fact]
    public void A_file_over_the_limit_is_refused_unread()
    {
        using (FileStream huge = File.Create(scratch.PathOf("huge.json")))
        {
            huge.SetLength(Limits.MaxFileBytes + 1);
        }

        AssertFault(() => ProblemFile.Read(scratch.PathOf("huge.json")), "huge.json", "limit of 256 MB");
    }

    [Fact]
    public void A_write_that_fails_is_named_and_leaves_nothing_behind()
    {
        string taken = Directory.CreateDirectory(scratch.PathOf("taken.json")).FullName;

        AssertFault(() => ProblemFile.Write(taken, EveryField), taken, "cannot be written");
        AssertFault(() => ProblemFile.Write(scratch.PathOf("absent/problem.json"), EveryField), "folder does not exist");
        Assert.Equal([taken], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void A_longer_file_is_replaced_whole()
    {
        string path = scratch.Write("problem.json", new string('x', 100_000));

        ProblemFile.Write(path, EveryField);

        Assert.Equal(ProblemFile.ToJson(EveryField), File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void Replacing_a_file_keeps_its_permissions_and_the_links_to_it()
    {
        // Windows has no such modes, and makes links only with special rights.
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string path = scratch.Write("problem.json", "old");
        File.SetUnixFileMode(path, Private);
        string link = File.CreateSymbolicLink(scratch.PathOf("latest.json"), "problem.json").FullName;

        ProblemFile.Write(link, EveryField);

        Assert.Equal(EveryField.Jobs, ProblemFile.Read(path).Jobs);
        Assert.Equal(Private, File.GetUnixFileMode(path));
    }
}
