using static Credibility.Data.PlanTables;

namespace Credibility.Data;

/// <summary>
/// Reads a plan's bands from tables. Each column is taken by itself, so a table of W and a table of B whose bands
/// differ make one table together.
/// </summary>
internal sealed class BandReader(PlanTableRows rows)
{
    public static RatingPlan Apply(RatingPlan plan, TableReader reader, IEnumerable<Input> inputs)
    {
        var rows = PlanTableRows.Read(reader, inputs, plan, Bands);
        var bands = new BandReader(rows);
        var editions = rows.Editions.ConvertAll(edition => (edition.Key, bands.KeysOf([.. edition])));
        try
        {
            return plan.With(PlanEditions.Changes(editions, "StateTables"), rows.Table.Sources);
        }
        catch (CredibilityException fault)
        {
            throw fault.About(rows.Table.Sources[0].Name, rows.Table.Sources[0].Name);
        }
    }

    private Dictionary<string, object?> KeysOf(int[] edition)
    {
        Array.ForEach(BandValues, role => RequireFilled(role, edition));
        var keys = new Dictionary<string, object?>();
        if (Joined(BandValues, edition) is { Count: > 0 } table)
        {
            keys["Table"] = table;
        }

        if (Joined([MaximumMod], edition) is { Count: > 0 } maximums)
        {
            keys["MaximumModTable"] = maximums;
        }

        return keys;
    }

    /// <summary>A band for each range in which no column changes, over the sizes that all of them cover.</summary>
    private List<Dictionary<string, object?>> Joined(Role[] roles, int[] edition)
    {
        var columns = roles
            .Select(role => (role.Name, Steps: StepsOf(role, edition)))
            .Where(column => column.Steps.Count > 0)
            .ToList();
        if (columns.Count == 0)
        {
            return [];
        }

        var first = columns.Max(column => column.Steps[0].From);
        var last = columns.Min(column => column.Steps[column.Steps.Count - 1].To);
        var allStarts = columns.SelectMany(column => column.Steps.Select(step => step.From));
        var starts = allStarts.Where(from => from >= first && !(from > last)).Distinct().OrderBy(from => from).ToList();
        if (starts.Count == 0)
        {
            throw rows.Invalid(edition[0], $"The columns of the table have no size of risk in common.");
        }

        var bands = new List<Dictionary<string, object?>>();
        for (var i = 0; i < starts.Count; i++)
        {
            var from = starts[i];
            var band = new Dictionary<string, object?>
            {
                ["From"] = from,
                ["To"] = i + 1 < starts.Count ? starts[i + 1] - 1 : last,
            };
            columns.ForEach(column => band[column.Name] = column.Steps.FindLast(step => step.From <= from).Value);
            bands.Add(band);
        }

        return bands;
    }

    /// <summary>
    /// The rows that have a value in a column, in order of size. They must meet, with no gap or overlap.
    /// </summary>
    private List<Step> StepsOf(Role role, int[] edition)
    {
        var steps = new List<Step>();
        foreach (var row in edition.OrderBy(row => rows.Number(From, row)))
        {
            var from = rows.Number(From, row).GetValueOrDefault();
            if (rows.Number(role, row) is not { } value)
            {
                continue;
            }

            if (steps.Count > 0)
            {
                CheckMeets(steps[steps.Count - 1], from, row);
            }

            steps.Add(new(row, from, EndOf(row), value));
        }

        return steps;
    }

    /// <summary>With no To column, each band runs up to the next.</summary>
    private bool HasEnds => rows.Table[To] is not null || rows.Table[ToAsText] is not null;

    /// <summary>A blank is a mistake where other rows of the same file have the column.</summary>
    private void RequireFilled(Role role, int[] edition)
    {
        foreach (var ofFile in edition.GroupBy(row => rows.Table.Locate(row).Source))
        {
            var blanks = ofFile.Where(row => rows.Number(role, row) is null).ToList();
            if (blanks.Count > 0 && blanks.Count < ofFile.Count())
            {
                throw rows.Invalid(blanks[0], $"The band has no {role.Name}, and the others have one. Fill it in.");
            }
        }
    }

    private void CheckMeets(Step before, decimal from, int row)
    {
        var earlier = rows.Table.Where(before.Row);
        if (from == before.From)
        {
            throw rows.Invalid(
                row,
                $"This band and that of {earlier} both begin at {from:N0}, which is an overlap. Keep one for each state and date."
            );
        }

        if (before.To is not { } end)
        {
            if (HasEnds)
            {
                throw rows.Invalid(
                    before.Row,
                    $"The band has no To, which is an overlap with the next. Only the last band may be open."
                );
            }
        }
        else if (from != end + 1)
        {
            var fault = from > end ? "a gap" : "an overlap";
            throw rows.Invalid(
                row,
                $"There is {fault}: this band begins at {from:N0}, and that of {earlier} ends at {end:N0}. Each From must be the To before it, plus 1."
            );
        }
    }

    private decimal? EndOf(int row)
    {
        if (rows.Table.Labels(ToAsText)?[row] is not { } text)
        {
            return rows.Number(To, row);
        }

        if (SaysOpen(text))
        {
            return null;
        }

        // A band ends on a whole dollar, which settles whether 9.999 has decimals.
        var reading = NumberParser.Read(text);
        var whole = new[] { reading.Point, reading.Comma }.Where(number => number % 1 == 0).Max();
        return Money.Of(whole) ?? throw rows.Invalid(row, $"'{Shortened(text)}' is not a whole number of dollars.");
    }

    private readonly record struct Step(int Row, decimal From, decimal? To, decimal Value);
}
