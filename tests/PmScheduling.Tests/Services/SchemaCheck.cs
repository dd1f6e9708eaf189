using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace PmScheduling.Tests;

internal static class SchemaCheck
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static string[] Errors(JsonNode schema, string json)
    {
        EvaluationResults results = JsonSchema.FromText(schema.ToJsonString())
            .Evaluate(JsonNode.Parse(json, documentOptions: Lenient), new EvaluationOptions { OutputFormat = OutputFormat.List });
        return results.IsValid
            ? []
            : [.. results.Details.Where(detail => detail.HasErrors).Select(detail => $"{detail.InstanceLocation}: {string.Join(' ', detail.Errors!.Values)}").Append("invalid")];
    }
}
