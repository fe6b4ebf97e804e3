namespace Credibility.Data;

/// <summary>An Accident Code may be a cause, such as a fall. Only dates of loss would tell its claims apart.</summary>
internal static class CauseAsAccident
{
    public static Rule Rule { get; } = new(Step.Headers, Apply);

    private static void Apply(Table claims)
    {
        if (claims.FieldOf(Roles.Accident) is not { IsNamed: false, IsIncidental: false } accident)
        {
            return;
        }

        var hasDates = claims.FieldOf(Roles.AccidentDate) is { } date && !claims.Binding.Header.LooksEmpty(date.Column);
        var mayHoldCauses =
            accident.Meaning.Words is ["EVENT"] || (accident.Meaning.Words is [.., var last] && Word.Code.Has(last));
        if (mayHoldCauses && !hasDates)
        {
            claims.Report(
                new(Fault.CauseAsAccident)
                {
                    Column = accident.Header,
                    Remedies = [Remedy.TurnOff(Roles.Accident), Remedy.Column(Roles.Accident, accident.Header)],
                }
            );
        }
    }
}
