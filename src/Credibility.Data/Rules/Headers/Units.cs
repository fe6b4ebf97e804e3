using System.Text.RegularExpressions;

namespace Credibility.Data;

/// <summary>A unit in a header or a title, or other text in brackets, may change what the numbers mean.</summary>
internal static class Units
{
    public static Rule Rule { get; } = new(Step.Headers, Apply);

    private static void Apply(Table table)
    {
        var numbers = table.Binding.Fields.FindAll(field =>
            field is { IsNumber: true, PlaysRole: true, IsIncidental: false }
        );
        foreach (var field in numbers.Where(field => MayHaveUnit(field) && Scales.Of(field, table.Binding) is null))
        {
            if (field.Meaning.Unit is { } unit)
            {
                ReportUnit(
                    table,
                    Fault.UnitInHeader,
                    field.Header,
                    unit,
                    numbers.FindAll(each => each.Meaning.Unit == unit),
                    field
                );
            }
            else if (!field.IsNamed && !HasHarmlessBrackets(field))
            {
                Report(
                    table,
                    field,
                    new(Fault.UnknownBrackets, field.Role.Name, field.Meaning.Bracketed.Text)
                    {
                        Remedies = [Remedy.Name(field.Role, field.Header)],
                    }
                );
            }
        }

        var header = table.Binding.Header;
        var amounts = numbers.FindAll(field => field.AddsUp);
        if (header.Titles.Count > header.Names.Length && amounts.Count > 0 && !(table.Options.Layout?.Scale.Count > 0))
        {
            ReportTitle(table, amounts);
        }
    }

    private static bool MayHaveUnit(Field field) =>
        field.Header.IndexOfAny(['(', '[', '0']) >= 0
        || field.Header.Contains(" in ", StringComparison.OrdinalIgnoreCase);

    private static void ReportTitle(Table table, List<Field> amounts)
    {
        const string StatesUnit = @"\bin (\$ ?)?(thousands|millions|hundreds|cents)|\(\$? ?000'?s?( omitted)?\)|\$000";
        var header = table.Binding.Header;
        foreach (var title in header.Titles.Except(header.Names))
        {
            if (Regex.IsMatch(title, StatesUnit, RegexOptions.IgnoreCase) && new HeaderMeaning(title).Unit is { } unit)
            {
                ReportUnit(table, Fault.UnitInTitle, title, unit, amounts, amounts[0]);
                return;
            }
        }
    }

    /// <param name="inUnit">The fields that a layout would have to scale.</param>
    private static void ReportUnit(Table table, Fault fault, string text, double unit, List<Field> inUnit, Field field)
    {
        var binding = table.Binding;
        bool CanScale(Role role) => binding.KindsRoles.Any(own => own.Is(role) || own.Name == role.General);
        if (binding.Kind is not { } kind || !CanScale(field.Role))
        {
            Report(table, field, new(Fault.UnitWithoutScale, text));
            return;
        }

        // The scale of Incurred holds for all of a loss run's dollars, unless another has one of its own.
        var plain = binding.Fields.FindAll(each => each is { AddsUp: true, PlaysRole: true } && !inUnit.Contains(each));
        var roles = inUnit.Select(each => each.Role).Where(CanScale);
        var scale = new Remedy.Keywords();
        foreach (var role in kind == RecordKind.Claim && plain.Count == 0 ? [Roles.Incurred] : roles)
        {
            scale[binding.KindsRoles.Any(role.Is) ? role.Name : role.General ?? ""] = unit;
        }

        if (kind == RecordKind.Claim && scale.ContainsKey(Roles.Incurred.Name))
        {
            plain.ForEach(each => scale.TryAdd(each.Role.Name, 1));
        }

        Report(table, field, new(fault, text) { Remedies = [Remedy.Layout(kind, "Scale", scale)] });
    }

    private static void Report(Table table, Field field, Finding finding) =>
        table.Report(
            finding with
            {
                Column = field.Header,
                Dollars = Exact.Total(table.NumbersOf(field), table.Count),
            }
        );

    private static bool HasHarmlessBrackets(Field field)
    {
        var bracketed = field.Meaning.Bracketed;
        var isClaimAmount = field.Role.IsAny([Roles.Incurred, Roles.Expense, .. Roles.ClaimParts]);
        var isOnlyAPart = field.Role.Is(Roles.Incurred) && !new AmountMeaning(bracketed).IsUltimate;
        if (isClaimAmount && !isOnlyAPart && field.Meaning.Likely.IsPlain)
        {
            return true;
        }

        // A footnote's mark, a formula of column numbers, a year, the role's own name, or "per 100" beside a rate.
        static bool IsHarmless(string word) =>
            Word.HarmlessUnit.Has(word) || word is [not 'M'] || PeriodHeader.IsYear(word);
        var isRate = !field.AddsUp && bracketed.Words is ["PER", "100", ..];
        return isRate || new HeaderMeaning(bracketed.Text).Fits(field.Role) || bracketed.Words.TrueForAll(IsHarmless);
    }
}
