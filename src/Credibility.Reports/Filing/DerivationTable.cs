namespace Credibility.Reports;

/// <summary>How each class's pure premium in one component follows from its losses and complements.</summary>
internal sealed class DerivationTable
{
    private const string Figure = "0.000";

    private readonly ComponentFit _fit;
    private readonly InputTable _inputs;
    private readonly ExhibitTable<ClassIndication> _table;
    private readonly Dictionary<ClassIndication, int> _rows = [];

    public DerivationTable(
        ComponentFit fit,
        ExperienceTables experience,
        InputTable inputs,
        Func<string, string?> descriptionOf
    )
    {
        _fit = fit;
        _inputs = inputs;
        _table = new(Name + " derivation", fit.Indications)
        {
            Title = Name,
            Shown = Media.NotInCsv,
            IsNeverCut = true,
        };
        foreach (var indication in fit.Indications)
        {
            _rows.Add(indication, _rows.Count);
        }

        _table.Column("Id", row => row.Id, "Class");
        _table.Optional("Description", row => descriptionOf(row.Id));
        AddExperience(experience);
        AddPresent();
        if (fit.NationalScale is { } scale)
        {
            AddNational(scale);
        }

        AddPurePremium();
        AddTotals();
    }

    public ExhibitTable Table => _table;

    private string Name => _fit.Experience.Name;

    public CellRange PurePremiumOf(ClassIndication indication) => _table.Get("PurePremium").Cell(_rows[indication]);

    private CellRange All(string column) => _table.Get(column).AllCells;

    private void AddExperience(ExperienceTables experience)
    {
        _table.Column("Payroll", row => row.Payroll, format: NumberFormats.Whole);
        _table.Column("AdjustedLoss", row => row.AdjustedLoss, "Adjusted losses", NumberFormats.Whole);
        _table.Column("Indicated", row => row.Indicated, "Indicated", Figure);
        _table.Formula("Payroll", row => experience.PayrollOf(_rows[row]));
        _table.Formula("AdjustedLoss", row => experience.AdjustedLossOf(_rows[row]), "losses × their years' factors");
        _table.Formula("Indicated", "[AdjustedLoss]/[Payroll]*100", "[AdjustedLoss] per 100 of [Payroll]");
    }

    private void AddPresent()
    {
        _table.Column("GivenPresent", row => row.UnscaledPresent, "Present", Figure).IsInput = true;
        _table.Column("Expected", row => row.Expected, "Expected losses", NumberFormats.Whole);
        _table.Column("Z", row => row.Z, "Z", Figure);
        _table.Column("Present", row => row.Present, "Present, scaled", Figure);
        _table.Formula("Expected", "[Payroll]/100*[GivenPresent]", "[Payroll] / 100 × [GivenPresent]");

        var scale = _fit.Model is { } model ? AddBuhlmannStraub(model) : AddClassical();
        _table.Formula("Present", _ => $"[GivenPresent]*{scale}", "[GivenPresent] × present scale");
    }

    /// <returns>The cell of the present scale.</returns>
    private CellRange AddBuhlmannStraub(CredibilityModel model)
    {
        var within = Column.Figure(model.WithinVariance, 5);
        var between = Column.Figure(model.BetweenVariance, 5);
        var k = _inputs.Add(
            $"{Name}: K",
            model.K,
            NumberFormats.Whole,
            $"The expected losses that earn half credibility: EPV {within} over VHM {between}."
        );

        // Where K is infinite its cell holds a word, and no class has credibility.
        FormattableString z = $"[Expected]/([Expected]+{k})";
        var note = "[Expected] / ([Expected] + K)";
        if (_fit.Options.Correction == Correction.Iso)
        {
            var count = model.EntityCount;
            z = $"({z}*{count - 3}+3)/{count}";
            note = Invariant($"({note} × {count - 3} + 3) / {count}");
        }

        _table.Formula("Z", _ => $"IF(AND(ISNUMBER({k}),[Expected]>0),{z},0)", note);

        // Z x the loss ratio is losses / (expected + K). The last term keeps a class with no payroll from 0 / 0.
        var losses = All("AdjustedLoss");
        var expected = All("Expected");
        FormattableString size = $"({expected}+{k}+({expected}=0))";
        return _inputs.Add(
            $"{Name}: present scale",
            _fit.PresentScale,
            "0.0000",
            "The credibility-weighted average of adjusted over expected losses.",
            $"IF(ISNUMBER({k}),SUMPRODUCT({losses}/{size})/SUMPRODUCT({expected}/{size}),SUM({losses})/SUM({expected}))"
        );
    }

    /// <returns>The cell of the present scale.</returns>
    private CellRange AddClassical()
    {
        var standard = _inputs.Add(
            $"{Name}: full standard",
            _fit.FullStandard,
            NumberFormats.Whole,
            "The expected losses that earn full credibility."
        );
        var exponent = _inputs.Add(
            $"{Name}: exponent",
            _fit.Options.Exponent,
            "0.00##",
            "The power of expected losses over the full standard."
        );
        _table.Formula(
            "Z",
            _ => $"MIN(1,([Expected]/{standard})^{exponent})",
            "([Expected] / full standard) ^ exponent, at most 1"
        );
        return _inputs.Add(
            $"{Name}: present scale",
            _fit.PresentScale,
            "0.0000",
            "Total adjusted losses over total expected losses.",
            $"SUM({All("AdjustedLoss")})/SUM({All("Expected")})"
        );
    }

    private void AddNational(double nationalScale)
    {
        _table.Column("GivenNational", row => row.UnscaledNational, "National", Figure).IsInput = true;
        _table.Column("GivenNationalZ", row => row.History.Complement.NationalZ, "National Z", Figure).IsInput = true;
        _table.Column("National", row => row.National, "National, scaled", Figure);
        _table.Column("NationalZ", row => row.NationalZ, "National weight", Figure);

        var given = All("GivenNational");
        var scale = _inputs.Add(
            $"{Name}: national scale",
            nationalScale,
            "0.0000",
            "Adjusted losses over those at the national pure premiums, for the classes that have one.",
            $"SUMPRODUCT({All("AdjustedLoss")}*ISNUMBER({given}))/SUMPRODUCT({All("Payroll")},{given})*100"
        );
        _table.Formula("National", _ => $"[GivenNational]*{scale}", "[GivenNational] × national scale");
        _table.Formula(
            "NationalZ",
            "IF(ISNUMBER([National]),MIN([GivenNationalZ],(1-[Z])/2),0)",
            "[GivenNationalZ], at most (1 − [Z]) / 2"
        );
    }

    private void AddPurePremium()
    {
        _table.Column("PurePremium", row => row.PurePremium, "Formula pure premium", Figure);
        ClassRateSections.AddPurePremiumFormula(_table);
    }

    /// <summary>The pure premiums are averaged by payroll, which shows how far the formula is from balance.</summary>
    private void AddTotals()
    {
        _table.AddTotal("Total", "Payroll", "AdjustedLoss", "Expected");
        AddAverage("Indicated", row => row.Indicated ?? 0);
        AddAverage("GivenPresent", row => row.UnscaledPresent);
        AddAverage("Present", row => row.Present);
        AddAverage("PurePremium", row => row.PurePremium);
    }

    private void AddAverage(string name, Func<ClassIndication, double> value)
    {
        var rows = _fit.Indications;
        var average = Ratio(rows.Sum(row => row.Payroll * value(row)), rows.Sum(row => row.Payroll));
        _table.SetTotal(name, average, $"SUMPRODUCT({All("Payroll")},{All(name)})/[Payroll]");
    }
}
