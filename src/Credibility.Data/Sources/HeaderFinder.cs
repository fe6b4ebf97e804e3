namespace Credibility.Data;

/// <summary>Where a header stands among a table's first rows.</summary>
/// <param name="LastRow">The header's row, or the lower of its two.</param>
/// <param name="Known">How many of its names are known.</param>
internal sealed record HeaderPlace(int LastRow, string[] Names, int Known)
{
    public Header ToHeader(string source, List<object?[]> rows)
    {
        var above = rows.Take(LastRow + 1).SelectMany(row => row.Select(CellText.Of));
        return new(source, Names, rows.GetRange(LastRow + 1, rows.Count - LastRow - 1))
        {
            Titles = [.. above.Where(text => text.Length > 0)],
        };
    }
}

/// <summary>Finds the header below any titles, and joins it where it is printed on two rows.</summary>
internal sealed class HeaderFinder(IReadOnlyList<object?[]> cells, IEnumerable<string> named)
{
    /// <summary>Their headers may be on two rows, though they do not show which row is the header.</summary>
    private static readonly Role[] OtherRoles =
    [
        Roles.State,
        Roles.Accident,
        Roles.ClaimType,
        Roles.MedicalOnly,
        Roles.ExpirationDate,
        Roles.Valuation,
        Roles.PriorMod,
    ];

    private readonly HashSet<string> _named = [.. named.Select(Phrase.KeyOf)];

    /// <summary>For a workbook: the cells of a row that are merged across columns.</summary>
    public Func<int, List<MergedHeading>>? MergesInRow { get; init; }

    /// <summary>Null where every row is empty.</summary>
    public HeaderPlace? Find()
    {
        if (NumberedPlace() is { } numbered)
        {
            return numbered;
        }

        if (BestRow() is not { } row)
        {
            return null;
        }

        var best = Place(row, Texts(row));
        var single = best;
        foreach (var upper in (int[])[row - 1, row])
        {
            if (Joined(upper) is { } joined && IsBetter(joined, best, single))
            {
                best = joined;
            }
        }

        return best;
    }

    private static int Filled(object?[] row) => Array.FindAll(row, cell => CellText.Of(cell).Length > 0).Length;

    private static bool IsNumber(string text) =>
        Phrase.KeyOf(text) is { Length: > 0 } key && NumberParser.IsDigits(key);

    /// <summary>The (1), (2), (3) that a filing has above its headers.</summary>
    private static bool NumbersColumns(string[] row) => row is ["(1)", "(2)", ..];

    /// <summary>A title such as "Policy period:", with its dates in cells of their own.</summary>
    private static bool StatesDates(string[] row) =>
        row is [[.., ':'], ..] && DateParser.FindIn(string.Join(" ", row)).IsDate;

    private static bool IsBetter(HeaderPlace joined, HeaderPlace best, HeaderPlace single)
    {
        if (joined.Known != best.Known)
        {
            return joined.Known > best.Known;
        }

        // "Paid" over "Medical" is known no better than "Medical" alone, and means something else.
        return best == single && joined.LastRow == single.LastRow && !joined.Names.SequenceEqual(single.Names);
    }

    private string[] Texts(int row) => Array.ConvertAll(cells[row], CellText.Of);

    private HeaderPlace Place(int lastRow, string[] names) =>
        new(lastRow, names, names.Where(IsKnown).Distinct().Count());

    private static bool IsBarePeriod(string text) => PeriodHeader.Of(text)?.IsBare == true;

    private bool IsKnown(string name) => name.Length > 0 && IsKnown(new HeaderMeaning(name));

    private bool IsKnown(HeaderMeaning name) =>
        name.Key.Length > 0
        && (
            _named.Contains(name.Key)
            || name.FitsAny(Roles.Telltale)
            || name.Period?.Stem.FitsAny(Roles.Telltale) == true
            || name.Amount is { IsUnderstood: true, NamesMoney: true }
        );

    /// <summary>An exhibit numbers its columns above the header, and has a row of their formulas below it.</summary>
    private HeaderPlace? NumberedPlace()
    {
        const int MostTitleRows = 10;
        static bool NumbersAColumn(string text) => text is ['(', _, ')'] or ['(', _, _, ')'];
        static bool IsFormula(string text) => !NumberParser.Read(text).IsNumber || NumbersAColumn(text);
        static bool RefersToOthers(string text) =>
            text.StartsWith("from ", StringComparison.Ordinal)
            || (text.Contains('(') && !NumberParser.Read(text).IsNumber);

        for (var row = 0; row < MostTitleRows && row + 2 < cells.Count; row++)
        {
            var below = NumbersColumns(Texts(row)) ? Texts(row + 2) : [];
            if (Array.Exists(below, RefersToOthers) && Array.TrueForAll(below, IsFormula))
            {
                return Place(row + 2, Texts(row + 1));
            }
        }

        return null;
    }

    /// <summary>The row with the most known names, up to the first row of data.</summary>
    private int? BestRow()
    {
        var usualWidth = UsualWidth();
        int? best = null;
        (int Known, bool IsText, int Filled) bestScore = default;
        for (var row = 0; row < cells.Count; row++)
        {
            var texts = Texts(row);
            if (NumbersColumns(texts) || StatesDates(texts))
            {
                continue;
            }

            var filled = Filled(cells[row]);
            var hasNumber = Array.Exists(texts, IsNumber);

            // A row of data may have a claim type such as Medical, which is a header too.
            var known =
                hasNumber
                && (bestScore.Known > 0 || (bestScore.IsText && bestScore.Filled >= filled))
                && !HasYearsAcross(texts)
                    ? 0
                    : texts.Count(IsKnown);
            var score = (known, !hasNumber && 2 * filled > usualWidth, filled);
            if (score.CompareTo(bestScore) > 0)
            {
                best = row;
                bestScore = score;
            }

            var isFullRowOfData = hasNumber && filled >= usualWidth;
            if (isFullRowOfData && (bestScore.Known > 1 || usualWidth > 2 || best < row))
            {
                break;
            }
        }

        return best;
    }

    private static bool HasYearsAcross(string[] texts) =>
        texts.Count(IsNumber) > 1 && texts.Where(IsNumber).All(IsBarePeriod);

    /// <summary>The number of filled cells that rows of data have. Wide rows outvote the many short titles.</summary>
    private int UsualWidth()
    {
        var votes = new Dictionary<int, int>();
        var usual = 0;
        foreach (var row in cells)
        {
            var width = Filled(row);
            votes[width] = votes.GetValueOrDefault(width) + (width * width);
            if (votes[width] > votes.GetValueOrDefault(usual))
            {
                usual = width;
            }
        }

        return usual;
    }

    /// <summary>
    /// The header that a row makes with the one below it; null where they are not two rows of a header.
    /// </summary>
    private HeaderPlace? Joined(int upperRow)
    {
        if (upperRow < 0 || upperRow + 1 >= cells.Count)
        {
            return null;
        }

        var width = Math.Max(cells[upperRow].Length, cells[upperRow + 1].Length);
        var upper = Padded(Texts(upperRow), width);
        var lower = Padded(Texts(upperRow + 1), width);
        var isTitle = upper.Skip(1).All(text => text.Length == 0) || StatesDates(upper);
        if (isTitle || NumbersColumns(upper) || !upper.Concat(lower).All(CanBeInHeader))
        {
            return null;
        }

        var above = new GroupHeadings(upper, lower).Spread(() => MergesInRow?.Invoke(upperRow) ?? []);
        string[] names = [.. above.Zip(lower, Join)];
        return Place(upperRow + 1, names);
    }

    private static string[] Padded(string[] texts, int width) =>
        [.. texts, .. Enumerable.Repeat("", width - texts.Length)];

    private static bool CanBeInHeader(string text) => !IsNumber(text) || IsBarePeriod(text);

    /// <summary>
    /// "Date of" over "Injury" is one name. "Claim Information" over "Date of Injury" is only a heading.
    /// </summary>
    private string Join(string above, string below)
    {
        if (above.Length == 0 || below.Length == 0 || above == below)
        {
            return below.Length == 0 ? above : below;
        }

        var joined = new HeaderMeaning($"{above} {below}");
        var lower = new HeaderMeaning(below);
        var qualifies = GroupHeadings.IsLabel(new(above)) && GroupHeadings.IsLabel(lower);

        // "Report" over "Date" is one name too, since the lower word alone would mislead.
        var isWrapped = !below.Contains(' ') && lower.Is(Word.HeaderTail) && !above.Contains(':');
        return qualifies || isWrapped || IsKnown(joined) || joined.FitsAny(OtherRoles) ? joined.Text : below;
    }
}
