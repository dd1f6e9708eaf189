using System.Collections.Concurrent;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;
using PmScheduling;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace PlanningService;

/// <summary>Has either generator of OpenAPI describe the library's types by the library's own schemas. Keep the one that you use.</summary>
internal static class ApiSchemas
{
    public static void UsePmSchedulingSchemas(this OpenApiOptions options) => options.AddSchemaTransformer((schema, context, _) =>
    {
        if ((SchemaOf(context.JsonTypeInfo.Type) ?? QuerySchemaOf(context.ParameterDescription?.Type)) is { } ours)
        {
            schema.AllOf = [ours];
        }

        return Task.CompletedTask;
    });

    public static void UsePmSchedulingSchemas(this SwaggerGenOptions options)
    {
        var filter = new SwashbuckleFilter();
        options.AddDocumentFilterInstance(filter);
        options.AddParameterFilterInstance(filter);
        foreach (Type type in JsonSchemas.Types)
        {
            options.MapType(type, () => filter.Refer(type));
        }
    }

    private static OpenApiSchema? SchemaOf(Type type) => JsonSchemas.For(Nullable.GetUnderlyingType(type) ?? type) is { } json
        ? OpenApiModelFactory.Parse<OpenApiSchema>(json, OpenApiSpecVersion.OpenApi3_1, new OpenApiDocument(), out _, OpenApiConstants.Json)
        : null;

    // Both generators take a parameter that is parsed for any string.
    private static OpenApiSchema? QuerySchemaOf(Type? type) => type == typeof(ObjectiveParameter) || type == typeof(ObjectiveParameter?) ? SchemaOf(type) : null;

    /// <summary>Lists each type that is used once, under its name, so that a generated client has that name too.</summary>
    private sealed class SwashbuckleFilter : IDocumentFilter, IParameterFilter
    {
        private readonly ConcurrentDictionary<string, Type> used = new();

        public OpenApiSchemaReference Refer(Type type) => new(used.GetOrAdd(type.Name, type).Name);

        public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
        {
            foreach ((string name, Type type) in used)
            {
                swaggerDoc.AddComponent<IOpenApiSchema>(name, SchemaOf(type)!);
            }
        }

        public void Apply(IOpenApiParameter parameter, ParameterFilterContext context)
        {
            if (parameter is OpenApiParameter query)
            {
                query.Schema = QuerySchemaOf(context.ApiParameterDescription.Type) ?? query.Schema;
            }
        }
    }
}
