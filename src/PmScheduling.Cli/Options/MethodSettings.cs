using System.CommandLine;

namespace PmScheduling.Cli;

/// <summary>The flags that set the published methods' parameters.</summary>
internal sealed class MethodSettings
{
    private readonly Option<bool> noExchanges = new("--no-exchanges") { Description = "first-fit: stop before the exchange step." };

    private readonly Option<bool> oneJobPerMachine =
        new("--one-job-per-machine") { Description = "rj-lpt: give each free machine one job a round, not all the released jobs." };

    private readonly Option<double?> rho =
        CommonOptions.Number("--rho", "two-phase: run the second phase above this multiple of the estimate (default 1).", "X");

    private readonly Option<double?> omega =
        CommonOptions.Number("--omega", "hc, hcsa: how readily jobs go ahead of a long one not yet released (default 0.005).", "X");

    private readonly Option<double?> temperature = CommonOptions.Number("--initial-temperature", "hcsa: the first temperature (default 1000).", "X");
    private readonly Option<double?> cooling = CommonOptions.Number("--cooling", "hcsa: the temperature's factor for each iteration (default 0.95).", "X");

    private readonly Option<int?> reanneal =
        CommonOptions.WholeNumber("--reanneal-interval", "hcsa: accepted plans before the temperature is raised again (default 100).", least: 1);

    private readonly Option<int?> iterations = CommonOptions.WholeNumber("--iterations", "hcsa: how many plans to try (default 5000).", least: 0);

    public MethodSettings(Command command)
    {
        foreach ((Option option, _) in Settings)
        {
            command.Add(option);
        }
    }

    private (Option Option, SolveMethod[] Takers)[] Settings =>
    [
        (noExchanges, [SolveMethod.FirstFit]),
        (oneJobPerMachine, [SolveMethod.RjLpt]),
        (rho, [SolveMethod.TwoPhase]),
        (omega, [SolveMethod.Hc, SolveMethod.Hcsa]),
        (temperature, [SolveMethod.Hcsa]),
        (cooling, [SolveMethod.Hcsa]),
        (reanneal, [SolveMethod.Hcsa]),
        (iterations, [SolveMethod.Hcsa]),
    ];

    /// <summary>The method with those of the given settings that it has.</summary>
    public SolveMethod Apply(ParseResult parsed, SolveMethod chosen) => chosen switch
    {
        FirstFitMethod firstFit => firstFit with { Exchanges = !parsed.GetValue(noExchanges) },
        RjLptMethod rjLpt => rjLpt with { OneJobPerMachine = parsed.GetValue(oneJobPerMachine) },
        TwoPhaseMethod twoPhase => twoPhase with { Rho = parsed.GetValue(rho) ?? twoPhase.Rho },
        HcMethod hc => hc with { Omega = parsed.GetValue(omega) ?? hc.Omega },
        HcsaMethod hcsa => hcsa with
        {
            Omega = parsed.GetValue(omega) ?? hcsa.Omega,
            InitialTemperature = parsed.GetValue(temperature) ?? hcsa.InitialTemperature,
            Cooling = parsed.GetValue(cooling) ?? hcsa.Cooling,
            ReannealInterval = parsed.GetValue(reanneal) ?? hcsa.ReannealInterval,
            Iterations = parsed.GetValue(iterations) ?? hcsa.Iterations,
        },
        _ => chosen,
    };

    public void RefuseOthers(ParseResult parsed, SolveMethod chosen)
    {
        InputFault[] faults =
        [
            .. Settings
                .Where(setting => parsed.GetResult(setting.Option) is { Implicit: false } && !setting.Takers.Contains(chosen))
                .Select(setting => new InputFault
                {
                    Item = setting.Option.Name,
                    Message = $"the method {chosen.Name} has no such setting; leave it out, or use --method {string.Join(" or ", setting.Takers.Select(taker => taker.Name))}.",
                }),
        ];
        if (faults.Length > 0)
        {
            throw new InvalidInputException(faults);
        }
    }
}
