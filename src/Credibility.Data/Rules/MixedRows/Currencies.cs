namespace Credibility.Data;

/// <summary>Names the rows in another currency than the first.</summary>
internal static class Currencies
{
    public static Rule Rule { get; } = CodeColumn.Rule(column => column.Name.Is(Word.Currency), Check);

    private static void Check(CodeColumn column)
    {
        var hasBlanks = column.HasBlanks;
        column.ReportOthers(
            code => hasBlanks ? code.Is(Word.HomeCurrency) : code == column.Codes[0],
            Fault.SeveralCurrencies
        );
    }
}
