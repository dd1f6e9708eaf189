using System.Text.RegularExpressions;

namespace PmScheduling.Tests;

public partial class DocLinkTests
{
    public static TheoryData<string> Pages => [.. Manual.Pages, "tests/cases/README.md"];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_relative_link_leads_to_a_file_and_its_heading(string page)
    {
        var broken =
            from link in Link().Matches(Manual.Prose(page))
            let file = link.Groups["file"].Value
            let anchor = link.Groups["anchor"]
            let target = file.Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), file)
            where !Path.Exists(Repository.File(target)) || (anchor.Success && !Anchors(target).Contains(anchor.Value))
            select link.Value;

        Assert.Empty(broken);
    }

    [Fact]
    public void The_packages_pages_stand_alone() => Assert.All(Manual.PackagePages, page => Assert.DoesNotMatch(Link(), Manual.Prose(page)));

    // GitHub's rule: lower case, hyphens for spaces, and no other punctuation.
    private static IEnumerable<string> Anchors(string page) =>
        Manual.Prose(page).Split('\n').Where(line => line.StartsWith('#')).Select(line =>
            string.Concat(line.TrimStart('#').Trim().ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')));

    [GeneratedRegex(@"\]\((?!\w+:)(?<file>[^)#\s]*)(#(?<anchor>[^)\s]+))?\)")]
    private static partial Regex Link();
}
