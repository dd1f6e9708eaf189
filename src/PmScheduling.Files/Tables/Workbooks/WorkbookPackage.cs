using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace PmScheduling.Files;

/// <summary>The zip file of an .xlsx or .xlsb workbook, whose parts find each other through lists of links.</summary>
internal sealed class WorkbookPackage
{
    private readonly IReadOnlyList<ZipArchiveEntry> entries;
    private readonly (string Id, string Type, string Part)[] links;

    public WorkbookPackage(byte[] bytes, string path)
    {
        entries = new ZipArchive(new MemoryStream(bytes)).Entries;
        if (entries.Sum(entry => (double)entry.Length) > Limits.MaxFileBytes)
        {
            throw new InvalidInputException(path, $"the workbook unzips to more than the limit of {Limits.MaxFileBytes >> 20} MB; remove what is not needed, or save its tables as CSV.");
        }

        Book = LinksOf("").Where(link => IsOfType(link.Type, "officeDocument")).Select(link => link.Part).Append("xl/workbook.xml").FirstOrDefault(part => Entry(part) is not null)
            ?? throw new InvalidDataException("It has no list of sheets; .ods files are not read.");
        links = [.. LinksOf(Book)];
    }

    /// <summary>The part that lists the sheets.</summary>
    public string Book { get; }

    public bool IsBinary => Book.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<XElement> All(XElement? root, string name) => root?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    public static string Attribute(XElement element, string name) => element.Attributes().FirstOrDefault(each => each.Name.LocalName == name)?.Value ?? "";

    public string PartWithId(string id) => links.FirstOrDefault(link => link.Id == id).Part ?? "";

    public string PartOfType(string type) => links.FirstOrDefault(link => IsOfType(link.Type, type)).Part ?? "";

    public Stream? Open(string part) => Entry(part)?.Open();

    public XmlReader? Reader(string part) =>
        Open(part) is { } stream ? XmlReader.Create(stream, new XmlReaderSettings { CloseInput = true, CheckCharacters = false, IgnoreComments = true }) : null;

    public XElement? Load(string part)
    {
        using XmlReader? reader = Reader(part);
        return reader is null ? null : XElement.Load(reader);
    }

    private static bool IsOfType(string address, string type) => address.EndsWith($"/{type}", StringComparison.Ordinal);

    // A target is an address relative to the part that links to it.
    private static string Resolve(string source, string target) =>
        Uri.UnescapeDataString(new Uri(new Uri($"package://workbook/{source}"), target.Replace('\\', '/')).AbsolutePath).TrimStart('/');

    private ZipArchiveEntry? Entry(string part) =>
        entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').TrimStart('/').Equals(part, StringComparison.OrdinalIgnoreCase));

    private IEnumerable<(string Id, string Type, string Part)> LinksOf(string part)
    {
        int name = part.LastIndexOf('/') + 1;
        return All(Load($"{part[..name]}_rels/{part[name..]}.rels"), "Relationship").Where(link => Attribute(link, "TargetMode") != "External")
            .Select(link => (Attribute(link, "Id"), Attribute(link, "Type"), Resolve(part, Attribute(link, "Target"))));
    }
}
