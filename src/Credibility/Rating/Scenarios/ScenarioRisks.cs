namespace Credibility;

/// <summary>Finds the risks, claims and payroll that the rows of scenarios name.</summary>
internal sealed class ScenarioRisks
{
    private static readonly StringComparer IgnoringCase = StringComparer.OrdinalIgnoreCase;

    private readonly Book _book;
    private readonly Work _work;

    // The rows of the loss run that have a claim number which some scenario names.
    private readonly Dictionary<int, List<int>> _rowsByNumber = [];
    private readonly Dictionary<(string Id, int Number), List<int>> _rowsByRiskAndNumber = [];
    private readonly Dictionary<string, ExperienceWorksheet> _worksheets = new(IgnoringCase);
    private readonly HashSet<int> _claimsLeftOut = [];

    public ScenarioRisks(Book book, AssembledBook assembled, IReadOnlyList<ScenarioRow> rows, Work work)
    {
        _book = book;
        _work = work;
        IndexClaims(rows);

        var named = rows.Select(IdOf).ToList();
        var wanted = named.Contains(null) ? null : new HashSet<string>(named.OfType<string>(), IgnoringCase);
        var worksheets = assembled.Results(rater =>
        {
            var id = rater.Index.Id(rater.Risk.Number);
            return (Id: id, Sheet: wanted?.Contains(id) == false ? null : new ExperienceWorksheet(rater));
        });
        foreach (var (id, sheet) in worksheets)
        {
            if (sheet is not null)
            {
                _worksheets[id] = sheet;
                Worksheets.Add(sheet);
                _claimsLeftOut.UnionWith(sheet.ClaimLines.Where(claim => !claim.Counts).Select(claim => claim.Row));
            }
        }
    }

    /// <summary>The risks that any scenario may touch, in the order of the book.</summary>
    public List<ExperienceWorksheet> Worksheets { get; } = [];

    /// <param name="scenario">The rows of one name.</param>
    public List<RiskChanges> ChangesOf(IEnumerable<ScenarioRow> scenario)
    {
        var changes = new Dictionary<ExperienceWorksheet, RiskChanges>();
        RiskChanges Of(ExperienceWorksheet sheet)
        {
            changes.TryAdd(sheet, new(sheet));
            return changes[sheet];
        }

        foreach (var row in scenario)
        {
            var sheets = WorksheetsOf(row);
            if (row.PayrollFactor is { } factor)
            {
                PayrollOf(row, sheets).ForEach(each => Of(each.Sheet).Scale(each.Line, factor));
            }
            else if (ClaimOf(row) is { } claim)
            {
                sheets.ForEach(sheet => Of(sheet).Change(claim, row));
                NoteIfLeftOut(row, claim);
            }
            else
            {
                sheets.ForEach(sheet => Of(sheet).NewClaims.Add(row));
            }
        }

        return [.. changes.Values];
    }

    private static List<(ExperienceWorksheet Sheet, ClassLine Line)> PayrollOf(
        ScenarioRow row,
        List<ExperienceWorksheet> sheets
    )
    {
        var lines = sheets
            .SelectMany(sheet => sheet.ClassLines.Where(row.Selects).Select(line => (sheet, line)))
            .ToList();
        if (sheets.Count > 0 && !lines.Exists(each => each.line.Counts))
        {
            throw row.Error(
                ErrorCode.NothingMatched,
                $"matches no payroll in the experience period. Check its Class, Period and State."
            );
        }

        return lines;
    }

    private void IndexClaims(IEnumerable<ScenarioRow> rows)
    {
        if (_book.Claims.Claim is not { } numbers)
        {
            return;
        }

        foreach (var number in rows.Select(row => row.Claim).OfType<string>())
        {
            _rowsByNumber.TryAdd(numbers.Labels.Find(number), []);
        }

        for (var row = 0; row < _book.Claims.Count; row++)
        {
            if (numbers.Code(row) is { } number && _rowsByNumber.TryGetValue(number, out var found))
            {
                var key = (RiskKey(_book.Claims.Id[row]), number);
                _rowsByRiskAndNumber.TryAdd(key, []);
                _rowsByRiskAndNumber[key].Add(row);
                found.Add(row);
            }
        }
    }

    private static string RiskKey(string? id) => id?.ToUpperInvariant() ?? "";

    /// <summary>Null for a row that applies to every risk.</summary>
    private string? IdOf(ScenarioRow row)
    {
        if (row.Id is not null && _book.Exposures.Id.Labels.Find(row.Id) == LabelSet.Blank)
        {
            throw row.Error(
                ErrorCode.NothingMatched,
                $"names the risk '{row.Id}', which has no payroll. Check the Id."
            );
        }

        return row.PayrollFactor is null && ClaimOf(row) is { } claim ? _book.Claims.Id[claim] : row.Id;
    }

    /// <summary>A risk that could not be rated has had its error, and gets no scenario.</summary>
    private List<ExperienceWorksheet> WorksheetsOf(ScenarioRow row)
    {
        if (IdOf(row) is not { } id)
        {
            return Worksheets;
        }

        return _worksheets.TryGetValue(id, out var sheet) ? [sheet] : [];
    }

    /// <summary>The row of the loss run that a scenario changes; null where it adds a claim.</summary>
    private int? ClaimOf(ScenarioRow row)
    {
        var found = RowsNamedBy(row);
        if (found.Count > 1)
        {
            throw row.Error(
                ErrorCode.DuplicateClaim,
                $"names claim '{row.Claim}', which {found.Count} rows of the loss run have. Give its risk as Id."
            );
        }

        if (found is [var claim])
        {
            RequireSameDate(row, claim);
            return claim;
        }

        if (row.AccidentDate is null || row.Incurred is null or 0)
        {
            const string Advice = "Check the number. To add a claim, give it an AccidentDate and an Incurred.";
            var owner = row.Id is null ? "the loss run" : $"risk '{row.Id}'";
            throw row.Error(ErrorCode.ClaimNotFound, $"names claim '{row.Claim}', which {owner} lacks. {Advice}");
        }

        return null;
    }

    private List<int> RowsNamedBy(ScenarioRow row)
    {
        if (row.Claim is null || _book.Claims.Claim?.Labels.Find(row.Claim) is not { } number)
        {
            return [];
        }

        return row.Id is null
            ? _rowsByNumber[number]
            : _rowsByRiskAndNumber.GetValueOrDefault((RiskKey(row.Id), number)) ?? [];
    }

    /// <summary>With another date the user meant a new claim, and would lose the old one without knowing.</summary>
    private void RequireSameDate(ScenarioRow row, int claim)
    {
        int?[] own = [_book.Claims.AccidentDate[claim], _book.OtherReading?.Claims.AccidentDate[claim]];
        int?[] given = [row.AccidentDate, row.OtherAccidentDate];
        if (row.AccidentDate is not null && !own.OfType<int>().Intersect(given.OfType<int>()).Any())
        {
            const string Advice = "Give a new claim another number; to change this one, leave AccidentDate blank.";
            throw row.Error(
                ErrorCode.DuplicateClaim,
                $"gives an AccidentDate to claim '{row.Claim}', which is in the loss run without that date. {Advice}"
            );
        }
    }

    private void NoteIfLeftOut(ScenarioRow row, int claim)
    {
        if (_claimsLeftOut.Contains(claim))
        {
            _work.Report(
                Diagnostic.Notice(
                    Check.OutsidePeriod,
                    $"The scenario '{row.Scenario}' changes claim '{row.Claim}', which does not count in this mod."
                )
            );
        }
    }
}
