namespace Credibility.Data;

/// <summary>Names the rows that may be of another line, where <see cref="OtherLines"/> has not left them out.</summary>
internal static class OtherCoverage
{
    public static Rule Rule { get; } = CodeColumn.Rule(HoldsCoverages, Check);

    private static bool HoldsCoverages(CodeColumn column)
    {
        // A column called Line may only number the rows.
        var isNumbering = column.Name.Key == "LINE" && column.Values.All(NumberParser.IsDigits);
        var isByValues =
            column.Codes.Any(Coverages.IsWorkersCompensation)
            && column.Codes.Any(code => code.Is(Word.OtherLine))
            && !column.Name.SpelledOut.Has(Word.Office);
        return !isNumbering && (column.Name.Is(Word.Coverage) || isByValues || SeemsToHoldCoverages(column));
    }

    /// <summary>Weaker signs, which a saved layout has settled.</summary>
    private static bool SeemsToHoldCoverages(CodeColumn column)
    {
        var name = column.Name.SpelledOut;
        var isByHeader =
            name.Words.FindAll(word => !Word.CoveragePadding.Has(word)) is [var only] && Word.CoverageWord.Has(only);
        var isByValues =
            column.Codes.Any(Coverages.IsWorkersCompensation)
            && column.Codes.Any(code =>
                Coverages.IsOtherLine(code)
                || (code.Has(Word.OtherLineWord) && column.Table.Binding.Kind == RecordKind.Claim)
            )
            && !name.Has(Word.Office);
        return column.Field.Standing == Standing.Spare && (isByHeader || isByValues || IsFlag(column));
    }

    private static bool IsFlag(CodeColumn column) =>
        column.Name.Is(Word.CompensationFlag) && column.Values.All(value => CellText.Flag(value) is not null);

    /// <summary>
    /// Unknown codes are kinds of workers' compensation, where another column says that every row is that.
    /// </summary>
    private static bool IsSettledElsewhere(CodeColumn column) =>
        !column.Codes.Any(Coverages.IsOtherLine)
        && CodeColumn
            .AllOpen(column.Table)
            .Exists(other =>
                OtherLines.NamesCoverage(other.Name)
                && !other.HasBlanks
                && other.Codes.All(Coverages.IsWorkersCompensation)
            );

    private static void Check(CodeColumn column)
    {
        var kind = column.Table.Binding.Kind;
        if (column.Table.Options.Rating.IsLiability)
        {
            if (!column.Codes.All(Coverages.IsWorkersCompensation))
            {
                column.ReportOthers(code => !Coverages.IsWorkersCompensation(code), Fault.SeveralCoverages);
            }

            return;
        }

        if (IsSettledElsewhere(column))
        {
            return;
        }

        bool IsRated(HeaderMeaning code) =>
            Coverages.IsWorkersCompensation(code)
            || (kind == RecordKind.Claim && Coverages.IsCompensationClaim(code))
            || (IsFlag(column) && CellText.Flag(code.Text) == true);

        // A fit may be of any line, and one unknown code may be a system's own for workers' compensation.
        var isOneLine = column.Codes.Length == 1 && !column.HasBlanks;
        var mayBeMeant = kind == RecordKind.Experience || (isOneLine && !column.Codes[0].Is(Word.OtherLine));
        if (column.Codes.Any(IsRated) || !mayBeMeant)
        {
            column.ReportOthers(IsRated, Fault.SeveralCoverages, Fault.NoCompensation);
        }
    }
}
