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
        return !isNumbering && (column.Name.Is(Word.Coverage) || isByValues);
    }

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

        bool IsRated(HeaderMeaning code) =>
            kind == RecordKind.Claim ? Coverages.IsCompensationClaim(code) : Coverages.IsWorkersCompensation(code);

        // A fit may be of any line, and one unknown code may be a system's own for workers' compensation.
        var isOneLine = column.Codes.Length == 1 && !column.HasBlanks;
        var mayBeMeant = kind == RecordKind.Experience || (isOneLine && !column.Codes[0].Is(Word.OtherLine));
        if (column.Codes.Any(IsRated) || !mayBeMeant)
        {
            column.ReportOthers(IsRated, Fault.SeveralCoverages, Fault.NoCompensation);
        }
    }
}
