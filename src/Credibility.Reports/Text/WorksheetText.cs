using System.Text;
using static Credibility.Reports.TextTable;

namespace Credibility.Reports;

/// <summary>A worksheet for the terminal, in the order of a bureau's: classes, claims, and the formula.</summary>
internal static class WorksheetText
{
    public static string Of(ExperienceWorksheet sheet)
    {
        var text = new StringBuilder();
        text.AppendLine(Invariant($"Experience rating worksheet: {sheet.Id}"))
            .AppendLine(
                Invariant(
                    $"Plan {sheet.Plan}{(sheet.EffectiveDate is null ? "" : Invariant($", effective {sheet.EffectiveDate:yyyy-MM-dd}"))}"
                )
            );

        // What applied to a line is a numbered note, which keeps the lines within 80 columns.
        var notes = new List<string>();
        string? Mark(string? note) =>
            note is null
                ? null
                : string.Join(
                    ",",
                    note.Split([';'])
                        .Select(part => part.Trim())
                        .Select(part =>
                        {
                            notes.AddRange(notes.Contains(part) ? [] : [part]);
                            return Show(notes.IndexOf(part) + 1);
                        })
                );

        if (sheet.ClassLines.Count > 0)
        {
            Append(
                text.AppendLine(),
                ["<Period", "<State", "<Class", "Payroll", "ELR", "Expected", "D", "Exp. primary", "<Notes"],
                sheet
                    .ClassLines.Select(line =>
                        new[]
                        {
                            Show(line.Period, "D"),
                            line.State,
                            line.Class,
                            Show(line.Payroll),
                            Show(line.ELR, "0.000#"),
                            Show(line.Expected),
                            Show(line.DRatio, "0.00##"),
                            Show(line.ExpectedPrimary),
                            Mark(line.Note),
                        }
                    )
                    .Append([
                        "Total",
                        null,
                        null,
                        null,
                        null,
                        Show(sheet.ClassLines.Sum(line => line.Expected)),
                        null,
                        Show(sheet.ExpectedPrimary),
                        null,
                    ])
            );
        }

        if (sheet.ClaimLines.Count + sheet.LimitLines.Count > 0)
        {
            Append(
                text.AppendLine(),
                ["<Period", "<Claim", "<Accident", "<Type", "Incurred", "Primary", "Excess", "Points", "<Notes"],
                sheet
                    .ClaimLines.Select(line =>
                        new[]
                        {
                            Show(line.Period, "D"),
                            line.Claim,
                            line.Accident,
                            line.InjuryType,
                            Show(line.Incurred),
                            Show(line.Primary),
                            Show(line.Excess),
                            Show(line.Points, "N1"),
                            Mark(line.Limits),
                        }
                    )
                    .Concat(
                        sheet.LimitLines.Select(line =>
                            new[]
                            {
                                null,
                                null,
                                null,
                                null,
                                null,
                                Show(line.Primary),
                                Show(line.Excess),
                                null,
                                Mark(line.Limit),
                            }
                        )
                    )
                    .Append([
                        "Total",
                        null,
                        null,
                        null,
                        null,
                        Show(sheet.ActualPrimary),
                        Show(sheet.ActualExcess),
                        null,
                        null,
                    ])
            );
        }

        text.Append(notes.Count > 0 ? Environment.NewLine : "")
            .Append(string.Concat(notes.Select((note, i) => Invariant($"({i + 1}) {note}{Environment.NewLine}"))));
        text.AppendLine()
            .AppendLine(
                sheet.Weighting is { } w
                    ? string.Concat(
                        "Weighting ",
                        Show(w, "0.00##"),
                        ", ballast ",
                        Show(sheet.Ballast),
                        ", expected excess ",
                        Show(sheet.ExpectedExcess)
                    )
                    : string.Concat(
                        "Credibility ",
                        Show(sheet.PrimaryCredibility, "0.00##"),
                        " primary, ",
                        Show(sheet.ExcessCredibility, "0.00##"),
                        " excess"
                    )
            );
        Append(
            text.AppendLine(),
            ["<Losses", "Primary", "Stabilizing", "Ratable excess", "Total"],
            ModLines
                .Of(sheet)
                .Select(line =>
                    new[] { line.Name, Show(line.Primary), Show(line.Stabilizing), Show(line.Excess), Show(line.Total) }
                )
        );
        return text.AppendLine().AppendLine(ModLines.Verdict(sheet)).ToString();
    }
}
