namespace Credibility;

/// <summary>
/// One state's rules over time. On any date they are the plan's own keys, overlaid by its EarlierRules, the state's
/// entry in States, and the newest of its StateValues and of its StateTables.
/// </summary>
internal sealed class PlanTimeline
{
    private static readonly string[] LayerKeys = ["EarlierRules", "States", "StateValues", "StateTables"];

    private readonly string _name;

    // Oldest first. The first has no date where some rules hold for every earlier date.
    private readonly List<(DateTime? From, PlanRules Rules)> _editions = [];

    public PlanTimeline(PlanValues plan, string? state)
    {
        _name = state is null ? plan.Text("Name") ?? "" : $"{plan.Text("Name")} (state {state})";
        var values = RowsOf(plan, "StateValues", state);
        var tables = RowsOf(plan, "StateTables", state);
        var earlierRules = plan.List<PlanValues>("EarlierRules").OrderBy(rules => rules.Date("Until")).ToList();

        var changes = values
            .Concat(tables)
            .Select(DateOf)
            .Concat(earlierRules.Select(rules => rules.Date("Until")?.AddDays(1)));
        foreach (var date in changes.Prepend(null).Distinct().OrderBy(date => date))
        {
            var valuesRow = NewestOn(values, date);
            var tableRow = NewestOn(tables, date);
            var isBeforeFirstValues = (values.Count > 0 && valuesRow is null) || (tables.Count > 0 && tableRow is null);
            if (isBeforeFirstValues)
            {
                continue;
            }

            var stateKeys = state is null ? null : KeysOf(plan, state);
            var earlier = earlierRules.Find(rules => !(date > rules.Date("Until")));
            var merged = Overlay(plan.Without(LayerKeys), earlier, stateKeys, valuesRow, tableRow);
            var edition = new PlanEdition(state, valuesRow?.Date("EffectiveDate"), tableRow?.Date("EffectiveDate"))
            {
                IsOneOfSeveral = values.Count > 1 || tables.Count > 1,
            };
            _editions.Add((date, PlanCompiler.Compile(merged, _name, edition)));
        }
    }

    public PlanRules Newest => _editions[_editions.Count - 1].Rules;

    public IEnumerable<PlanRules> All => _editions.Select(edition => edition.Rules);

    /// <summary>The rules for a rating date; with none, the newest.</summary>
    public PlanRules On(DateTime? date)
    {
        for (var i = _editions.Count - 1; i >= 0; i--)
        {
            if (!(date < _editions[i].From))
            {
                return _editions[i].Rules;
            }
        }

        var first = Invariant($"Its first values take effect on {_editions[0].From:yyyy-MM-dd}.");
        throw ErrorCode.NoValuesForDate.Error(
            $"The plan {_name} has no values for {date:yyyy-MM-dd}. {first} Add the earlier ones, or check the date."
        );
    }

    private static DateTime? DateOf(PlanValues row) => row.Date("EffectiveDate");

    private static PlanValues? NewestOn(List<PlanValues> rows, DateTime? date) =>
        rows.FindLast(row => DateOf(row) is null || DateOf(row) <= date);

    private static PlanValues Overlay(PlanValues values, params PlanValues?[] layers)
    {
        foreach (var layer in layers.OfType<PlanValues>())
        {
            values = PlanSchema.Read(values.Merge(layer.Without("State", "EffectiveDate", "Until")));
        }

        return values;
    }

    private static PlanValues? KeysOf(PlanValues plan, string state)
    {
        var states = plan.Part("States");
        var otherSpelling = states?.FirstOrDefault(entry => StateCodes.AreSame(entry.Key, state)).Value;
        return states?.Part(state) ?? (PlanValues?)otherSpelling;
    }

    /// <summary>The state's own rows, or else those that name no state; oldest first.</summary>
    private static List<PlanValues> RowsOf(PlanValues plan, string key, string? state)
    {
        var all = plan.List<PlanValues>(key).OrderBy(DateOf).ToList();
        var rows = all.FindAll(row => string.Equals(row.Text("State"), state, StringComparison.OrdinalIgnoreCase));

        // Rows under the state's name and under its code are one history. On one date, the spelling asked for wins.
        var ownDates = rows.ConvertAll(DateOf);
        var spelledOtherwise = all.Where(row =>
            StateCodes.AreSame(row.Text("State"), state) && !ownDates.Contains(DateOf(row))
        );
        rows = [.. rows.Concat(spelledOtherwise).OrderBy(DateOf)];
        if (rows.Count == 0)
        {
            rows = all.FindAll(row => row.Text("State") is null);
        }

        if (rows.GroupBy(DateOf).FirstOrDefault(sameDate => sameDate.Count() > 1) is { } twice)
        {
            var when = twice.Key is null ? "with no EffectiveDate" : Invariant($"for {twice.Key:yyyy-MM-dd}");
            throw PlanShapes.Invalid($"{key} has two rows {when}. Keep one for each state and date.");
        }

        return rows;
    }
}
