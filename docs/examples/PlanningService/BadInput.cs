using PmScheduling;

namespace PlanningService;

/// <summary>Answers bad input with problem details that list every fault.</summary>
internal static class BadInput
{
    public static async Task Answer(HttpContext context, RequestDelegate next)
    {
        try
        {
            // Where binding fails, ASP.NET Core does not say which names there are. Parse does.
            if (context.Request.Query["objective"] is [{ } name])
            {
                _ = ObjectiveParameter.Parse(name, provider: null);
            }

            await next(context);
        }
        catch (Exception error) when (error.GetBaseException() is InvalidInputException input)
        {
            var faults = new Dictionary<string, object?> { ["faults"] = input.Faults };
            await Results.Problem(input.Message, statusCode: StatusCodes.Status400BadRequest, extensions: faults).ExecuteAsync(context);
        }
        catch (BadHttpRequestException error)
        {
            await Results.Problem((error.InnerException ?? error).Message, statusCode: error.StatusCode).ExecuteAsync(context);
        }
    }
}
