using System.Text;
using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>
/// Joins JavaScript modules into one script, since a page that is a single file has nowhere to import from. Each keeps a scope of its own.
/// They may use <c>import { a, b } from "./file.js"</c>, <c>export const</c> and <c>export function</c>, and must form no cycle.
/// </summary>
internal static partial class ScriptLinker
{
    public static string Link(string entry, Func<string, string> read)
    {
        var script = new StringBuilder("const modules = {};\n");
        HashSet<string> linked = [];
        void Add(string name)
        {
            if (!linked.Add(name))
            {
                return;
            }

            string source = Comment().Replace(read(name), "");
            foreach (Match import in Import().Matches(source))
            {
                Add(import.Groups["file"].Value);
            }

            string exports = string.Join(", ", Export().Matches(source).Select(export => export.Groups["name"].Value));
            string body = Export().Replace(Import().Replace(source, "const ${names} = modules[\"${file}\"];"), "");
            script.Append("modules[\"").Append(name).Append("\"] = (() => {\n").Append(body.Trim()).Append("\nreturn { ").Append(exports).Append(" };\n})();\n");
        }

        Add(entry);
        return script.ToString();
    }

    [GeneratedRegex(@"^import (?<names>\{[\w\s,]+\}) from ""\./(?<file>[\w-]+\.js)"";", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^export (?=(?:const|function) (?<name>\w+))", RegexOptions.Multiline)]
    private static partial Regex Export();

    // The types are of no use to a reader of the report.
    [GeneratedRegex(@"^ */\*\*(?>.*?\*/)\n", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Comment();
}
