namespace Credibility.Data;

/// <summary>
/// The classes that a book's payroll has, and the rates that serve them. A bureau prints letters after some codes, as
/// in 5403X, and payroll reports leave them off or add a description.
/// </summary>
internal sealed class RatedClasses(Table exposure)
{
    /// <summary>No class costs this much per 100 of payroll. Per person, the classes of domestic workers do.</summary>
    private const double HighestPayrollElr = 50;

    private static readonly string[] UsualPerCapita = ["908", "909", "912", "913"];
    private readonly string[] _classes = exposure.Labels(Roles.Class)?.PerLabel(code => code) ?? [];

    private HashSet<string> BareCodes => field ??= [.. _classes.Select(Bare)];

    /// <summary>Whether a rate's class could serve some payroll.</summary>
    public bool MayUse(string rateClass) => BareCodes.Contains(Bare(rateClass));

    /// <summary>Gives each payroll class the code of its rate, and marks the rates that are per person.</summary>
    public void Match(Table rates)
    {
        if (
            rates.FieldOf(Roles.Elr) is { } elr
            && elr.Meaning.Fits(Roles.HourlyElr)
            && !exposure.Has(Roles.Hours)
            && !rates.Binding.IsNamedByCommand(Roles.Elr)
        )
        {
            rates.Report(new(Fault.RatesPerHour, Remedy.HowToName(Roles.Elr)) { Column = elr.Header });
        }

        if (exposure.Labels(Roles.Class) is not { } classes || rates.Labels(Roles.Class) is not { } rateClasses)
        {
            return;
        }

        var rated = rateClasses.PerLabel(ClassCode.Canonical).Distinct().ToLookup(Bare);
        string CodeOfRate(string code)
        {
            var candidates = rated[Bare(code)].ToList();
            var isExact = candidates.Contains(ClassCode.Canonical(code));

            // F and U mark longshore work, whose rate is not the plain class's.
            var suffix = SuffixOf(code);
            var isAnotherClass =
                suffix is "F" or "U"
                || (suffix.Length == 1 && candidates is [var other] && SuffixOf(other).Length == 1);
            return isExact || isAnotherClass || candidates is not [var only] ? code : Spelling(rateClasses, only);
        }

        if (Array.Find(_classes, code => CodeOfRate(code) != code) is { } example)
        {
            exposure.Findings.Add(new(Fault.RateOfOtherSpelling, example, CodeOfRate(example)));
            exposure.SetComputed(Roles.Class, classes.Renamed(exposure.Count, CodeOfRate));
        }

        MarkPerCapita(rates, rateClasses);
        ReportImplausible(rates, rateClasses);
    }

    private static string Spelling(LabelColumn classes, string canonical) =>
        classes.PerLabel(code => code).First(code => ClassCode.Canonical(code) == canonical);

    /// <summary>The digits of a code that has only letters or marks after them. Any other code stays whole.</summary>
    private static string Bare(string code)
    {
        var digits = new string([.. code.TakeWhile(char.IsDigit)]);
        var rest = code.Substring(digits.Length);
        var isSubclass = rest.TrimStart(' ', '-', '.', '(') is [>= '0' and <= '9', ..];
        return ClassCode.Canonical(digits.Length < 3 || isSubclass ? code : digits);
    }

    private static string SuffixOf(string code) =>
        Bare(code) == ClassCode.Canonical(code) ? "" : Phrase.KeyOf(new([.. code.SkipWhile(char.IsDigit)]));

    private void MarkPerCapita(Table rates, LabelColumn rateClasses)
    {
        static bool HasP(string code) => SuffixOf(code) is "P" or "PX" or "XP";
        var marked = new HashSet<string>(_classes.Where(HasP).Select(Bare));
        var isPerCapita = rateClasses.PerLabel(code =>
            HasP(code) || (SuffixOf(code).Length == 0 && marked.Contains(Bare(code)))
        );
        if (!isPerCapita.Contains(true))
        {
            return;
        }

        var given = rates.IntegerColumn(Roles.PerCapita);
        int Flag(int row) =>
            given[row] ?? (rateClasses.Code(row) is { } code && isPerCapita[code] ? 1 : IntegerColumn.StoredBlank);
        rates.SetComputed(Roles.PerCapita, Enumerable.Range(0, rates.Count).Select(Flag).ToArray());
    }

    private void ReportImplausible(Table rates, LabelColumn rateClasses)
    {
        var elrs = rates.NumberColumn(Roles.Elr);
        var perCapita = rates.IntegerColumn(Roles.PerCapita);
        bool IsImplausible(int row) =>
            perCapita[row] is null
            && rateClasses[row] is { } code
            && elrs[row] > (UsualPerCapita.Contains(Bare(code)) ? HighestPayrollElr / 5 : HighestPayrollElr)
            && MayUse(code);
        var rows = Enumerable.Range(0, rates.Count).Where(IsImplausible).ToList();
        if (rows.Count == 0 || exposure.Labels(Roles.Class) is not { } classes)
        {
            return;
        }

        var name = rateClasses[rows[0]] ?? "";
        var elr = elrs[rows[0]] ?? 0;
        var isOfClass = classes.PerLabel(code => Bare(code) == Bare(name));
        var units = new RowAmounts(exposure).Sum(
            Enumerable.Range(0, exposure.Count).Where(row => classes.Code(row) is { } code && isOfClass[code])
        );
        var all = rows.Select(row => rateClasses[row]).OfType<string>().Distinct().ToList();
        rates.Report(
            new(Fault.RateTooHigh, name, elr, units * elr, all)
            {
                Rows = rows,
                Column = rates.HeaderOf(Roles.Elr),
                Dollars = units * elr / 100,
                DrawnFrom = [.. exposure.Parts.Select(part => part.Source.Key)],
            }
        );
    }
}
