using System.Text;
using static Credibility.Reports.TextTable;

namespace Credibility.Reports;

/// <summary>A worksheet for the terminal, in the order of a bureau's: classes, claims, and the formula.</summary>
internal sealed class WorksheetText(ExperienceWorksheet sheet)
{
    private const int Width = 79;

    private readonly StringBuilder _text = new();
    private readonly PlanTerms _terms = sheet.Run.Plan.Terms;
    private readonly string _amount = ModFormats.Amount(sheet);

    // What applied to a line is a numbered note, which keeps the lines within 80 columns.
    private readonly List<string> _notes = [];

    public static string Of(ExperienceWorksheet sheet) => new WorksheetText(sheet).Write();

    private string Write()
    {
        var date = sheet.EffectiveDate is null ? "" : Invariant($", effective {sheet.EffectiveDate:yyyy-MM-dd}");
        var state = sheet.State is null ? "" : ", " + sheet.State;
        _text.AppendLine($"Experience rating worksheet: {sheet.Id}".TrimEnd(' ', ':'));
        AddParagraph($"Plan {sheet.Plan}{state}{date}");
        foreach (var values in sheet.Values)
        {
            AddParagraph(values);
        }

        if (sheet.ClassLines.Count > 0)
        {
            AddClasses();
        }

        if (sheet.ClaimLines.Count + sheet.LimitLines.Count > 0)
        {
            AddClaims();
        }

        AddNotes();
        AddFormula();
        _text.AppendLine();
        AddParagraph(ModLines.Verdict(sheet));
        if (sheet.ManualPremium is { } premium)
        {
            var modified = $"modified {Show(sheet.ModifiedPremium)}, with no claims {Show(sheet.PremiumAtMinimumMod)}";
            AddParagraph($"Manual premium {Show(premium)}, {modified}.");
        }

        return _text.ToString();
    }

    private void AddClasses()
    {
        var hasStates = sheet.ClassLines.Select(line => line.State).Distinct().Count() > 1;
        var basis = sheet.ClassLines.Any(line => line.Hours is not null) ? "Hours" : "Payroll";
        var rows = sheet.ClassLines.Select(line =>
            (string?[])
                [
                    Show(line.Period, "D"),
                    hasStates ? line.State : null,
                    line.Class,
                    Show(line.Payroll ?? line.Hours),
                    Show(line.ELR, "0.000#"),
                    Show(line.Expected, _amount),
                    Show(line.DRatio, ModFormats.Rate),
                    Show(line.ExpectedPrimary, _amount),
                    Mark(line.Note),
                ]
        );
        var expected = Show(sheet.Size, _amount);
        Append(
            _text.AppendLine(),
            [
                "<" + _terms.Period,
                "<State",
                "<Class",
                basis,
                _terms.Elr,
                "Expected",
                _terms.DRatio,
                "Primary",
                "<Notes",
            ],
            rows.Append(["Total", null, null, null, null, expected, null, Show(sheet.ExpectedPrimary, _amount), null])
        );
    }

    private void AddClaims()
    {
        var claims = sheet.ClaimLines.Select(line =>
            (string?[])
                [
                    Show(line.Period, "D"),
                    line.Claim,
                    line.Accident,
                    line.InjuryType,
                    Show(line.Incurred),
                    .. Counted(line.Counted),
                    Show(line.Points, "N1"),
                    Mark(line.Limits),
                ]
        );
        var limits = sheet.LimitLines.Select(line =>
            (string?[])[null, null, null, null, null, .. Counted(line.Change), null, Mark(line.Limit)]
        );

        // The table of classes has the plan's own word for a year, and here there is room only for a short one.
        var period = _terms.Period.Length > "Period".Length ? "<Year" : "<" + _terms.Period;
        var total = Counted(new(sheet.ActualPrimary, sheet.ActualExcess));
        Append(
            _text.AppendLine(),
            [period, "<Claim", "<Accident", "<Type", "Incurred", "Primary", "Excess", "Points", "<Notes"],
            claims.Concat(limits).Append(["Total", null, null, null, null, .. total, null, null])
        );
    }

    private string?[] Counted(SplitLoss losses) =>
        [
            Show(losses.Primary, _amount),
            ModFormats.HasFullPrimaryCredibility(sheet) ? null : Show(losses.Excess, _amount),
        ];

    private void AddNotes()
    {
        if (_notes.Count > 0)
        {
            _text.AppendLine();
        }

        for (var i = 0; i < _notes.Count; i++)
        {
            AddParagraph(Invariant($"({i + 1}) {_notes[i]}"));
        }
    }

    private void AddFormula()
    {
        var values = ModLines.Values(sheet, Show).Select(value => $"{value.Name} {value.Value}").ToList();
        _text.AppendLine();
        AddWrapped(values.Select((value, i) => i < values.Count - 1 ? value + ";" : value));

        var (primary, stabilizing, excess) = ModLines.Headers(sheet);
        var rows = ModLines
            .Of(sheet)
            .Select(line =>
                (string?[])
                    [
                        line.Name,
                        Show(line.Primary, _amount),
                        Show(line.Stabilizing, _amount),
                        excess is null ? null : Show(line.Excess, _amount),
                        Show(line.Total, _amount),
                    ]
            );
        Append(_text.AppendLine(), ["<Losses", primary, stabilizing, excess ?? "", "Total"], rows);
    }

    /// <summary>The numbers of a line's notes.</summary>
    private string? Mark(string? notes)
    {
        if (notes is null)
        {
            return null;
        }

        var parts = notes.Split(';').Select(part => part.Trim()).ToList();
        _notes.AddRange([.. parts.Except(_notes)]);
        return string.Join(",", parts.Select(part => Show(_notes.IndexOf(part) + 1)));
    }

    private void AddParagraph(string paragraph) => AddWrapped(paragraph.Split(' '));

    private void AddWrapped(IEnumerable<string> pieces)
    {
        var line = "";
        foreach (var piece in pieces)
        {
            if (line.Length > 0 && line.Length + 1 + piece.Length > Width)
            {
                _text.AppendLine(line);
                line = "";
            }

            line = line.Length == 0 ? piece : $"{line} {piece}";
        }

        _text.AppendLine(line);
    }
}
