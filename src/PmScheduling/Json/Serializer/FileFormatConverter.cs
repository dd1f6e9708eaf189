using System.Text.Json;
using System.Text.Json.Serialization;
using PmScheduling.Fitting;
using PmScheduling.Workforce;
using static PmScheduling.Converters;

namespace PmScheduling;

/// <summary>
/// Makes <see cref="JsonSerializer"/> read and write this library's types as its files spell them. The types name it in an attribute,
/// so it needs no registering; it is public so that a generated <see cref="JsonSerializerContext"/> can call it.
/// </summary>
/// <remarks>Bad input throws a <see cref="JsonException"/>, whose inner exception is the <see cref="InvalidInputException"/> with every fault.</remarks>
public sealed class FileFormatConverter : JsonConverterFactory
{
    private const string ReadAnOutline = "read it as a PlanOutline, and pass that one's Machines to Scheduler.Evaluate with the problem";

    private static readonly Dictionary<Type, JsonConverter> ByType = new (Type Type, JsonConverter Converter)[]
    {
        Document(ProblemReader.Read, ProblemWriter.Write),
        Part("job", ProblemReader.ReadJob, ProblemWriter.WriteJob, renamed: ("allowedMachines", "machines")),
        Part("machine", ProblemReader.ReadMachine, ProblemWriter.WriteMachine, renamed: ("canFail", null)),
        Part("calendar", ShopReader.ReadCalendar, ProblemWriter.WriteCalendar),
        Part("shift", ShopReader.ReadShift, ProblemWriter.WriteShift),
        Part<TimeWindow>("window", ShopReader.ReadWindow, ProblemWriter.WriteWindow),
        Part<ChangeoverRule>("changeover", ShopReader.ReadRule, ProblemWriter.WriteChangeover),
        Part<ChangeoverTable>("changeover", ShopReader.ReadTable, ProblemWriter.WriteChangeover),
        Part("tool", ShopReader.ReadTool, ProblemWriter.WriteTool),
        Part("crew", ShopReader.ReadCrew, ProblemWriter.WriteCrew),
        (typeof(Objective), new ObjectiveConverter()),

        Document(json => OutlineJson.Read(json, objective: null), OutlineJson.Write),
        Part("machine", OutlineJson.ReadSequence, OutlineJson.WriteSequence),
        Part<SequenceStep>("step", OutlineJson.ReadStep, OutlineJson.WriteStep),
        Result<Plan>(PlanWriter.Write, ReadAnOutline),
        Result<Solution>(PlanWriter.Write, ReadAnOutline),
        Result<Replan>(ReplanWriter.Write, ReadAnOutline),
        Result<RiskReport>(RiskWriter.Write),
        Result<MethodComparison>(ComparisonWriter.Write),
        Result<CrewStudy>(CrewStudyWriter.Write),
        Result<Tradeoff>(TradeoffWriter.Write),

        Part("data", FailureJson.ReadData, FailureJson.WriteData),
        Part("event", FailureJson.ReadEvent, FailureJson.WriteEvent),
        Part("lifetime", FailureJson.ReadLifetime, FailureJson.WriteLifetime),
        Result<FitReport>(FitWriter.Write),

        Document(json => WorkforceReader.Read(json, workload: null), WorkforceWriter.Write),
        Part("worker group", WorkforceReader.ReadWorkers, WorkforceWriter.WriteWorkers),
        Part("machine", WorkforceReader.ReadMachine, WorkforceWriter.WriteMachine),
        Part("work", fields => WorkforceReader.ReadWork(fields, "machine"), WorkforceWriter.WriteWork),
        Part("limits", WorkforceReader.ReadLimits, WorkforceWriter.WriteLimits),
        Value<Quantity>("quantity", (fields, field) => fields.Quantity(field), QuantityJson.WriteValue),
        Part<Assignment>("assignment", StaffingReader.ReadAssignment, StaffingWriter.WriteAssignment),
        Result<WorkforceSolution>(StaffingWriter.Write, "read its field staffing as a list of Assignment, and pass that to WorkforcePlanner.Evaluate"),

        Value<SolveMethod>("method", MethodJson.Read, MethodJson.Write),
        Part("options", OptionsReader.ReadSolving, OptionsWriter.Write),
        Part("options", OptionsReader.ReadReplanning, OptionsWriter.Write),
        Part("options", OptionsReader.ReadSimulation, OptionsWriter.Write),
        Part("options", OptionsReader.ReadComparison, OptionsWriter.Write),
        Part("options", OptionsReader.ReadCrewStudy, OptionsWriter.Write),
        Part("options", OptionsReader.ReadTradeoff, OptionsWriter.Write),
        Part("options", OptionsReader.ReadFit, OptionsWriter.Write),
        Part("options", OptionsReader.ReadWorkforce, OptionsWriter.Write),
    }.ToDictionary(entry => entry.Type, entry => entry.Converter);

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => ByType.ContainsKey(typeToConvert);

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) => ByType.GetValueOrDefault(typeToConvert);
}
