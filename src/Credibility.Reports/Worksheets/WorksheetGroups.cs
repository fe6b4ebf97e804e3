namespace Credibility.Reports;

/// <summary>The lines of one risk that are rated under one state's rules.</summary>
/// <param name="Number">Its place among the risk's states, from 1.</param>
internal sealed record StateLine(ExperienceWorksheet Sheet, PlanRules Rules, int Number, List<ClassLine> Lines)
{
    public ModWeights Weights => Rules.Credibility.WeightsAt(Sheet.Size);
}

/// <summary>
/// Numbers, within each risk, the rows that a formula adds up: an accident's claims, a year's disease claims, and a
/// state's payroll. A formula then sums by the number, and is as short for a thousand rows as for two.
/// </summary>
internal sealed class WorksheetGroups
{
    private readonly Dictionary<object, int> _accidents = [];
    private readonly Dictionary<object, int> _diseaseYears = [];
    private readonly Dictionary<ClassLine, int> _stateNumbers = [];
    private readonly Dictionary<ExperienceWorksheet, List<StateLine>> _states = [];

    public WorksheetGroups(IEnumerable<ExperienceWorksheet> sheets)
    {
        foreach (var sheet in sheets)
        {
            NumberLimits(sheet.AllLimits);
            NumberStates(sheet);
        }
    }

    public bool HasLimits => _accidents.Count + _diseaseYears.Count > 0;

    /// <param name="row">A claim, or the line of its limit.</param>
    public int? AccidentOf(object row) => _accidents.TryGetValue(row, out var number) ? number : null;

    /// <param name="row">The line of a year's limit, or a claim or an accident's line that counts toward it.</param>
    public int? DiseaseYearOf(object row) => _diseaseYears.TryGetValue(row, out var number) ? number : null;

    public int? StateOf(ClassLine line) => _stateNumbers.TryGetValue(line, out var number) ? number : null;

    /// <summary>Empty for a risk that has one set of weights.</summary>
    public List<StateLine> StatesOf(ExperienceWorksheet sheet) => _states.GetValueOrDefault(sheet) ?? [];

    private void NumberLimits(IReadOnlyList<LimitLine> lines)
    {
        // The lines of accidents come before those of the years.
        for (var i = 0; i < lines.Count; i++)
        {
            var line = lines[i];
            if (line.IsOnDisease)
            {
                _diseaseYears[line] = i + 1;
                foreach (var claims in line.Accidents)
                {
                    _diseaseYears[AccidentOf(claims[0]) is { } accident ? lines[accident - 1] : claims[0]] = i + 1;
                }
            }
            else if (line.Accidents is [var claims])
            {
                foreach (var row in claims.Append<object>(line))
                {
                    _accidents[row] = i + 1;
                }
            }
        }
    }

    private void NumberStates(ExperienceWorksheet sheet)
    {
        var hasOwnWeights = sheet.Run is { Weighting: not null, Ballast: not null };
        if (hasOwnWeights || sheet.ClassLines.All(line => !line.Counts || line.Rules == sheet.Rules))
        {
            return;
        }

        var byRules = sheet.ClassLines.Where(line => line.Counts).GroupBy(line => line.Rules ?? sheet.Rules);
        _states[sheet] = [.. byRules.Select((own, i) => new StateLine(sheet, own.Key, i + 1, [.. own]))];
        foreach (var state in _states[sheet])
        {
            state.Lines.ForEach(line => _stateNumbers[line] = state.Number);
        }
    }
}
