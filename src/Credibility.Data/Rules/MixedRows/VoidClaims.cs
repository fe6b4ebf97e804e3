namespace Credibility.Data;

/// <summary>Names the claims whose status says that they may not be owed.</summary>
internal static class VoidClaims
{
    public static Rule Rule { get; } =
        CodeColumn.Rule(
            column => column.Name.Mentions("STATUS") && column.Codes.Any(code => code.Is(Word.Void)),
            column => column.ReportOthers(code => !code.Is(Word.Void), Fault.VoidClaims, Fault.AllVoid)
        );
}
