using System.Text.RegularExpressions;

namespace Credibility.Data;

/// <summary>Finds the sheet, or the sheets, that hold the table which a command wants.</summary>
internal sealed class SheetChoice(Workbook workbook, SourceOptions options)
{
    private static readonly Role[] Times = [Roles.Period, Roles.AccidentDate];
    private readonly string? _wanted = options.WorksheetName?.Trim();

    /// <summary>The sheets with anything on them: those that were named, or else all that are visible.</summary>
    public List<SheetSource> Candidates =>
        field ??= [
            .. workbook
                .Sheets.Where(IsWanted)
                .Select(sheet => SheetSource.Of(workbook, sheet, options))
                .OfType<SheetSource>(),
        ];

    private string Listing => Listed(workbook.Sheets.Select(sheet => sheet.Name), 30);

    /// <summary>
    /// The only sheet; or the only one that fits; or several that are one table, a sheet for each year.
    /// </summary>
    public SheetSource Choose(Func<Header, bool> fits)
    {
        var name = workbook.Name;
        if (_wanted is not null && !workbook.Sheets.Exists(IsWanted))
        {
            throw ErrorCode.WorksheetNotFound.Error(
                $"{name} has no sheet '{_wanted}'. Its sheets are {Listing}.",
                name
            );
        }

        if (Candidates.Count == 0)
        {
            var where = _wanted is null ? "" : $" in the sheet '{_wanted}'";
            throw ErrorCode.NoData.Error($"{name} is empty{where}.", name);
        }

        if (Candidates.Count == 1)
        {
            return Candidates[0];
        }

        var yearly = AddPeriodsOfYearlySheets();
        var fitting = Candidates.FindAll(sheet => fits(sheet.Header));
        if (fitting.Count == 1)
        {
            return fitting[0];
        }

        var areAlike = fitting.Count > 1 && fitting.TrueForAll(sheet => HaveSameColumns(sheet, fitting[0]));
        // Two sheets that are alike may be a draft and the final, so they are joined only where that is plainly meant.
        var areParts =
            options.JoinsSheets
            && fitting.Count > 1
            && !fitting.Exists(sheet => fitting.Count(other => HaveSameColumns(sheet, other)) > 1);
        if (areParts || (areAlike && (_wanted is not null || fitting.TrueForAll(yearly.Contains))))
        {
            fitting[0].Following.AddRange(fitting.Skip(1));
            fitting[0].AreUnlikeParts = areParts;
            return fitting[0];
        }

        throw NotPlain(fitting.Count, areAlike);
    }

    private static bool HaveSameColumns(SheetSource sheet, SheetSource other) => Keys(sheet).SequenceEqual(Keys(other));

    private static IEnumerable<string> Keys(SheetSource sheet) =>
        sheet.Header.Meanings.Select(meaning => meaning.Key).Where(key => key.Length > 0);

    private bool IsWanted(Sheet sheet)
    {
        if (_wanted is null)
        {
            return sheet.IsVisible;
        }

        // Excel allows no star in a sheet's name, so one can only be a wildcard.
        var pattern = string.Join(".*", _wanted.Split('*').Select(Regex.Escape));
        var matches = Regex.IsMatch(
            sheet.Name.Trim(),
            $"^{pattern}$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );
        return matches && (sheet.IsVisible || !_wanted.Contains('*'));
    }

    /// <summary>
    /// Returns the sheets whose names differ in nothing but a year, as "Claims 2022" and "Claims 2023" do.
    /// </summary>
    private HashSet<SheetSource> AddPeriodsOfYearlySheets()
    {
        var yearly = new HashSet<SheetSource>();
        var named = Candidates.Select(sheet => (Sheet: sheet, Name: PeriodHeader.Of(sheet.Sheet.Name)));
        var series = named.Where(each => each.Name?.NamesAYear == true).GroupBy(each => each.Name?.Stem.Key);
        foreach (var (sheet, name) in series.Where(sheets => sheets.Count() > 1).SelectMany(sheets => sheets))
        {
            yearly.Add(sheet);
            var hasTime = Array.Exists(Times, sheet.Header.Has) || options.PeriodHeaders.Count > 0;
            if (!hasTime && name is not null)
            {
                sheet.AddPeriod(name.Label);
            }
        }

        return yearly;
    }

    private CredibilityException NotPlain(int fitting, bool areAlike)
    {
        var name = workbook.Name;
        if (fitting == 0 && options.RequiredLayout is { } layout)
        {
            return ErrorCode.LayoutMismatch.Error(
                $"No sheet of {name} ({Listing}) matches {layout}. Give -WorksheetName to see what differs.",
                name
            );
        }

        var orAll = areAlike ? " A star in the name, as in '*', reads several sheets as one table." : "";
        return ErrorCode.WorksheetNotFound.Error(
            $"{name} has the sheets {Listing}, and it is not plain which one is meant. Give -WorksheetName.{orAll}",
            name
        );
    }
}
