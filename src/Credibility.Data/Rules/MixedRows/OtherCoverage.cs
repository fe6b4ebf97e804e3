namespace Credibility.Data;

/// <summary>Names the rows of another line of coverage than workers' compensation.</summary>
internal static class OtherCoverage
{
    public static Rule Rule { get; } = CodeColumn.Rule(HoldsCoverages, Check);

    private static bool HoldsCoverages(CodeColumn column)
    {
        // A column called Line may only number the rows.
        var isNumbering = column.Name.Key == "LINE" && column.Values.All(NumberParser.IsDigits);
        var isByValues =
            column.Codes.Any(Coverages.IsWorkersCompensation) && column.Codes.Any(code => code.Is(Word.OtherLine));
        return !isNumbering && (column.Name.Is(Word.Coverage) || isByValues);
    }

    private static void Check(CodeColumn column)
    {
        var kind = column.Table.Binding.Kind;

        // Medical Only and Indemnity are kinds of workers' compensation claim, whatever their column is called.
        bool IsRated(HeaderMeaning code) =>
            Coverages.IsWorkersCompensation(code)
            || (kind == RecordKind.Claim && !code.Is(Word.OtherLine) && ClaimTypeCodes.InWords(code) is not null);

        // A fit may be of any line, and so may a rating under a liability plan.
        var isLiability =
            column.Table.Options.Rating.Run?.Plan.AllRules.Any(rules => rules.Claims.Liability is not null) == true;
        var isOneLine = column.Codes.Length == 1 && !column.HasBlanks;
        var mayBeMeant =
            kind == RecordKind.Experience || (isOneLine && (isLiability || !column.Codes[0].Is(Word.OtherLine)));
        if (column.Codes.Any(IsRated) || !mayBeMeant)
        {
            column.ReportOthers(IsRated, Fault.SeveralCoverages, Fault.NoCompensation);
        }
    }
}
