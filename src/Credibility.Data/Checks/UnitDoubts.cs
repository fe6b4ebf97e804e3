using System.Text.RegularExpressions;

namespace Credibility.Data;

/// <summary>A unit in a header, or other text in brackets, may change what the column's numbers mean.</summary>
internal static class UnitDoubts
{
    private static readonly HashSet<string> Harmless = Words.Set(
        "USD US DOLLAR DOLLARS WHOLE IN EUR GBP CAD CHF AMOUNT AMT PCT PERCENT REQUIRED OPTIONAL TOTAL SUM "
            + "AUDITED ACTUAL FINAL ANNUAL EARNED WC COUNT NUMBER"
    );

    public static void Report(TableReader reader, Table table, Binding binding)
    {
        foreach (var field in binding.Fields)
        {
            var mayHaveUnit =
                field.Header.Any(c => c is '(' or '[' or '0')
                || field.Header.Contains(" in ", StringComparison.OrdinalIgnoreCase);
            var hasScale = binding.Layout is { } layout && LayoutRules.ScaleOf(field, layout, binding) is not null;
            if (field is { IsNumber: true, PlaysRole: true } && mayHaveUnit && !hasScale)
            {
                Report(reader, table, binding, field);
            }
        }

        if (binding.Header.Titles.Count > binding.Header.Names.Length)
        {
            ReportTitle(reader, table, binding);
        }
    }

    /// <summary>What a text such as "(00s)" or "in thousands" would multiply by; null where it names no unit.</summary>
    private static double? ScaleIn(string text)
    {
        var upper = text.ToUpperInvariant();
        var zeros = Regex.Match(upper, @"(?<![\d,./-])(0{2,3}|000,000)('?S)?(?![\d,./-])|\b1(00|,?000)'?S\b");
        if (zeros.Success)
        {
            return Math.Pow(10, zeros.Value.Count(c => c == '0'));
        }

        var units = Words
            .OfName(upper)
            .Select(word =>
                word switch
                {
                    "CENTS" => 0.01,
                    "HUNDRED" or "HUNDREDS" => 100,
                    "THOUSAND" or "THOUSANDS" or "K" => 1000,
                    "MILLION" or "MILLIONS" or "MM" => 1_000_000,
                    _ => (double?)null,
                }
            );
        return upper.Contains("PER ", StringComparison.Ordinal) ? null : units.FirstOrDefault(unit => unit is not null);
    }

    private static void Report(TableReader reader, Table table, Binding binding, Field field)
    {
        var total = Advice.Dollars(Exact.Total(table.NumbersOf(field), table.Count));
        if (ScaleIn(field.Header) is { } scale)
        {
            var fault =
                $"The numbers, {total} in all, are read as they stand and not multiplied by the unit in the header.";
            reader.Doubt(table, Check.DoubtfulUnit, null, field.Role, $"{fault} {ScaleAdvice(table, field, scale)}");
            return;
        }

        var bracketed = string.Join(
            " ",
            Regex.Matches(field.Header, @"(?<=.[(\[])[^)\]]*").Cast<Match>().Select(match => match.Value)
        );
        if (!binding.IsNamed(field.Role) && !IsHarmless(bracketed, field))
        {
            var fault =
                $"The column ({total} in all) is read as the {field.Role.Name}, and '{bracketed}' in its "
                + "header is not understood.";
            var remedy =
                $"If it is the whole {field.Role.Name}, in plain units, give "
                + $"{Binding.Parameter(field.Role, field.Header)}.";
            reader.Doubt(
                table,
                Check.DoubtfulUnit,
                null,
                field.Role,
                $"{fault} {remedy} If not, name the right column."
            );
        }
    }

    private static void ReportTitle(TableReader reader, Table table, Binding binding)
    {
        var field = binding.Fields.Find(each => each is { AddsUp: true, PlaysRole: true });
        if (field is null || binding.Layout?.Scale.Count > 0)
        {
            return;
        }

        foreach (var title in binding.Header.Titles.Except(binding.Header.Names))
        {
            var statesUnit = Regex.IsMatch(
                title,
                @"\bin (\$ ?)?(thousands|millions|hundreds|cents)|\(\$? ?000'?s?( omitted)?\)|\$000",
                RegexOptions.IgnoreCase
            );
            if (statesUnit && ScaleIn(title) is { } scale)
            {
                var total = Advice.Dollars(Exact.Total(table.NumbersOf(field), table.Count));
                var fault =
                    $"The title says '{Shortened(title)}', and the numbers, {total} in all, are read as they stand.";
                reader.Doubt(
                    table,
                    Check.DoubtfulUnit,
                    null,
                    field.Role,
                    $"{fault} {ScaleAdvice(table, field, scale)}"
                );
                return;
            }
        }
    }

    private static string ScaleAdvice(Table table, Field field, double scale)
    {
        var kind = RecordSchema.KindOf(table);
        var roles = kind switch
        {
            RecordKind.Claim => [Roles.Incurred],
            _ when ScaleIn(field.Header) is null => table
                .Fields.Where(each => each is { AddsUp: true, PlaysRole: true })
                .Select(each => each.Role),
            _ => table
                .Fields.Where(each => each is { IsNumber: true, PlaysRole: true } && ScaleIn(each.Header) == scale)
                .Select(each => each.Role),
        };
        if (!Array.Exists(RecordSchema.RolesOf(kind), field.Role.Is))
        {
            return "Multiply the column out, or take the unit out of the header if it does not matter.";
        }

        var setting = string.Join("; ", roles.Select(role => Invariant($"{role.Name} = {scale}")));
        var layout = Advice.Layout(kind, $"Scale = @{{ {setting} }}");
        return $"Give {layout} to multiply them, or a Scale of 1 to keep them.";
    }

    private static bool IsHarmless(string bracketed, Field field)
    {
        var isClaimAmount =
            field.Role.Is(Roles.Incurred) || field.Role.Is(Roles.Expense) || ClaimAmounts.IsPart(field.Role);
        var isOnlyAPart =
            field.Role.Is(Roles.Incurred)
            && AmountHeader.Of(bracketed).Stage is AmountStage.Paid or AmountStage.Reserve;
        if (isClaimAmount && !isOnlyAPart && AmountHeader.Of(field.Header).IsUnderstood)
        {
            return true;
        }

        // A footnote's mark, a formula of column numbers, a year, the role's own name, or "per 100" beside a rate.
        var words = Words.OfName(bracketed);
        var isRate = !field.AddsUp && words is ["PER", "100", ..];
        return isRate
            || field.Role.Matches(string.Concat(words))
            || words.TrueForAll(word => Harmless.Contains(word) || IsMark(word) || PeriodHeaders.IsYear(word));
    }

    private static bool IsMark(string word) => word.Length == 1 && word != "M";
}
