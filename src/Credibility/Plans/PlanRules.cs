namespace Credibility;

/// <summary>A plan's values in one state, and what they come to for a risk of a given size. A missing value is an error when it is first needed.</summary>
internal sealed class PlanRules
{
    private readonly string _name;
    private readonly decimal? _g,
        _splitPoint,
        _swing;
    private readonly BallastCurve? _ballast,
        _excessBallast;
    private readonly (double Least, double Most) _weighting;
    private readonly (decimal Base, decimal Slope)? _maximum;
    private readonly decimal?[] _tabledWeighting,
        _tabledBallast,
        _tabledMaximum;
    private readonly ClaimRules?[] _claimRules;

    public PlanRules(PlanValues values, string name)
    {
        PlanSchema.Check(values);
        (Values, _name) = (values, name);
        Form = (PlanForm)Enum.Parse(typeof(PlanForm), (string)values["Form"]!);
        (_g, _splitPoint, _swing) = (values.Number("G"), values.Number("SplitPoint"), values.Number("Swing"));
        (_ballast, _excessBallast) = (
            BallastCurve.Read(values.Part("Ballast")),
            BallastCurve.Read(values.Part("ExcessBallast"))
        );
        _weighting = (
            (double?)values.Number("MinimumWeighting") ?? double.NegativeInfinity,
            (double?)values.Number("MaximumWeighting") ?? double.PositiveInfinity
        );
        _maximum = values.Part("MaximumMod") is { } maximum
            ? (maximum.Number("Base")!.Value, maximum.Number("Slope")!.Value)
            : null;
        Table = new(values.List<PlanValues>("Table"));
        MaximumModTable = new(values.List<PlanValues>("MaximumModTable"));
        (_tabledWeighting, _tabledBallast, _tabledMaximum) = (
            Table.Column("Weighting"),
            Table.Column("Ballast"),
            MaximumModTable.Column("MaximumMod")
        );
        _claimRules = new ClaimRules[Table.Rows.Count + 1];
        SelfRating = values.Part("SelfRating");
        AccidentLimit = values.Number("AccidentLimit")
            ?? (values.Number("AccidentLimitPerG") * _g)
            ?? (SelfRating?.Number("AccidentLimitShare") * values.Number("SelfRatingPoint"));
        MedicalOnlyShare = values.Number("MedicalOnlyShare") ?? 1;
        MaximumModByClaimCount = values.List<decimal>("MaximumModByClaimCount");
        SwingLimit = values.Number("SwingLimit");
        ModDecimals = (int)(values.Number("ModDecimals") ?? 2);
        DRatioFactor = values.Number("DRatioFactor");
        Eligibility = values.Part("Eligibility");
        SplitMoves =
            (Form == PlanForm.Bailey && _splitPoint is null)
            || Table.Column("SplitPoint").Distinct().OfType<decimal>().Count() > 1;
        ExcludedCatastrophes = [.. values.List<string>("ExcludedCatastrophes").Select(ClassCode.Canonical)];
        if (Table.Has("Weighting") != Table.Has("Ballast"))
        {
            throw ErrorCode.PlanInvalid.Error($"Table has only one of Weighting and Ballast. Give both in every row.");
        }
    }

    public PlanValues Values { get; }

    public PlanForm Form { get; }

    public BandTable Table { get; }

    public BandTable MaximumModTable { get; }

    public PlanValues? SelfRating { get; }

    public PlanValues? Eligibility { get; }

    /// <summary>Whether the split point depends on the size of the risk, so that no one D-ratio is right for a class.</summary>
    public bool SplitMoves { get; }

    public bool HasDRatios => Values["DRatioTable"] is not null || Values["ClaimSize"] is not null;

    public decimal? AccidentLimit { get; }

    public decimal MedicalOnlyShare { get; }

    public decimal[] MaximumModByClaimCount { get; }

    public decimal? SwingLimit { get; }

    public int ModDecimals { get; }

    public decimal? DRatioFactor { get; }

    public HashSet<string> ExcludedCatastrophes { get; }

    /// <summary>Whether expected losses are split by D-ratios, and the mod is stated with W and B. The other forms have a table of Z.</summary>
    public bool UsesDRatios => Form is PlanForm.Split or PlanForm.Bailey or PlanForm.VariableSplit;

    /// <summary>W and B before rounding. A filed table wins over the formula.</summary>
    public (double Weighting, double Ballast) Curves(decimal expected)
    {
        if (Form != PlanForm.Split)
        {
            return (0, 0);
        }

        if (Tabled(expected) is { } tabled)
        {
            return ((double)tabled.Weighting, (double)tabled.Ballast);
        }

        var e = (double)expected;
        if (SelfRating is not null)
        {
            var start = (double)SelfRating.Number("Start")!;
            var w = Math.Clamp((e - start) / ((double)Need("SelfRatingPoint") - start), 0, 1);
            return (w, (double)SelfRating.Number("Ballast")! * (1 - w));
        }

        if (_ballast is null || _excessBallast is null)
        {
            throw Table.Has("Weighting") ? Outside(expected) : Incomplete("Ballast");
        }

        var g = (double)(_g ?? throw Incomplete("G"));
        var (b, c) = (_ballast.At(e, g), _excessBallast.At(e, g));
        return e + b > 0 && e + c != 0
            ? (Math.Clamp((e + b) / (e + c), _weighting.Least, _weighting.Most), b)
            : throw ErrorCode.PlanInvalid.Error($"The ballast of {_name} cancels expected losses of {expected:N0}.");
    }

    /// <summary>W and B as a worksheet has them.</summary>
    public (decimal Weighting, decimal Ballast) Rounded(decimal expected)
    {
        if (Form == PlanForm.Split && Tabled(expected) is { } tabled)
        {
            return tabled;
        }

        // A double becomes a decimal of fifteen digits, which puts a half that the formula gives exactly back on the half.
        var (w, b) = Curves(expected);
        var weighting = Money.Round((decimal)w, 2);
        return (
            weighting,
            Money.Round(
                SelfRating is null || Form != PlanForm.Split
                    ? (decimal)b
                    : SelfRating.Number("Ballast")!.Value * (1 - weighting)
            )
        );
    }

    /// <summary>The weights of a plan whose table gives Z.</summary>
    public ModWeights TabledWeights(decimal expected)
    {
        var z = FromTable("Credibility", expected);
        if (Form != PlanForm.Liability || Values["IncreasedLimits"] is null)
        {
            return ModWeights.OfCredibility(z, 0);
        }

        // Bailey's second term: basic limits experience also moves the share of the increased limits that their own does not.
        var increased = FromTable("IncreasedLimitCredibility", expected);
        return ModWeights.OfCredibility(z * (1 + (IncreasedShare * (1 - increased))), increased);
    }

    /// <summary>Expected losses above the basic limit, per dollar below it.</summary>
    public decimal IncreasedShare => Values.Part("IncreasedLimits")?.Number("ExpectedShare") ?? 0;

    /// <summary>Primary and excess credibility before any rounding.</summary>
    public (double Primary, double Excess) Credibilities(decimal expected)
    {
        if (!UsesDRatios)
        {
            var weights = TabledWeights(expected);
            return ((double)weights.Primary, (double)weights.Excess);
        }

        var (w, b) = Curves(expected);
        var primary = (double)expected / ((double)expected + b);
        return (primary, w * primary);
    }

    /// <param name="mod">The mod to be capped. Where it is under any cap that the formula could give, G is not needed.</param>
    public decimal? MaximumMod(decimal expected, decimal mod = decimal.MaxValue)
    {
        var tabled = MaximumModTable.Find(expected) is >= 0 and var band ? _tabledMaximum[band] : null;
        return tabled
            ?? (
                _maximum is { } formula && (_g is not null || mod > formula.Base)
                    ? formula.Base + (formula.Slope * expected / (_g ?? throw Incomplete("G")))
                    : null
            );
    }

    public ClaimRules ClaimRules(decimal expected)
    {
        if (Form == PlanForm.Bailey && _splitPoint is null)
        {
            return BuildClaimRules(expected);
        }

        return _claimRules[Table.Find(expected) + 1] ??= BuildClaimRules(expected);
    }

    public decimal FromTable(string column, decimal expected) =>
        !Table.Has(column) ? throw Incomplete(column)
        : Table.Find(expected) is >= 0 and var band ? Table.Rows[band].Number(column)!.Value
        : throw Outside(expected);

    /// <summary>The plan's own D-ratio at a split point, for classes that have none.</summary>
    public decimal? DRatio(ClaimRules rules)
    {
        if (rules.SplitPoint is { } split && Values.List<PlanValues>("DRatioTable") is { Length: > 0 } rows)
        {
            return DRatios.Interpolate(
                [.. rows.Select(row => (row.Number("SplitPoint")!.Value, row.Number("DRatio")!.Value))],
                split
            )
                ?? throw ErrorCode.OutsidePlanTable.Error(
                    $"The split point {split:N0} is outside the DRatioTable of {_name}. Extend the table."
                );
        }

        return Values.Part("ClaimSize") is { } size
            ? (decimal)DRatios.Of(new LogNormalSizes((double)size.Number("Mean")!, (double)size.Number("CV")!), rules)
            : null;
    }

    private ClaimRules BuildClaimRules(decimal expected)
    {
        decimal? Varying(string key, decimal? otherwise) => Table.Has(key) ? FromTable(key, expected) : otherwise;
        foreach (
            var key in this.Missing()
                .Where(key => key is "SplitPoint" or "AccidentLimit" or "Swing" or "BasicLimit" or "MaximumSingleLoss")
        )
        {
            throw Incomplete(key);
        }

        var limit = Varying("AccidentLimit", AccidentLimit);
        if (limit is null && Form == PlanForm.Split)
        {
            throw Incomplete(SelfRating is null ? "G" : "SelfRatingPoint");
        }

        var multi = Values.Part("MultiSplit");
        var split =
            multi is not null || Form is PlanForm.CredibilityLimit or PlanForm.Liability
                ? null
                : Varying("SplitPoint", _splitPoint ?? (Form == PlanForm.Bailey ? _swing * expected : null));
        return new()
        {
            SplitPoint = split,
            MultiSplit = multi is null
                ? null
                : (multi.Number("Threshold")!.Value, multi.Number("Maximum")!.Value, multi.Number("Constant")!.Value),
            AccidentLimit = Form == PlanForm.Liability ? null : limit,
            Exclusion = Values.Number("Exclusion") ?? 0,
            MedicalOnlyShare = MedicalOnlyShare,
            Disease = Values.Part("Disease"),
            AccidentTotal = limit * Values.Number("MultipleClaimLimit"),
            AccidentPrimary = split * Values.Number("MultipleClaimPrimaryLimit"),
            Liability =
                Form != PlanForm.Liability
                    ? null
                    : new(
                        Need("BasicLimit"),
                        FromTable("MaximumSingleLoss", expected),
                        Values.Part("IncreasedLimits")?.Number("Limit")
                    ),
        };
    }

    private (decimal Weighting, decimal Ballast)? Tabled(decimal expected) =>
        Table.Find(expected) is >= 0 and var band && _tabledWeighting[band] is { } w
            ? (w, _tabledBallast[band]!.Value)
            : null;

    private decimal Need(string key) => Values.Number(key) ?? throw Incomplete(key);

    private CredibilityException Incomplete(string key) =>
        ErrorCode.PlanIncomplete.Error(
            $"The plan {_name} needs {string.Join(", ", this.Missing().Prepend(key).Distinct())}. A state's values have no defaults: give them to Get-RatingPlan as parameters, or with -Set."
        );

    private CredibilityException Outside(decimal expected) =>
        ErrorCode.OutsidePlanTable.Error(
            $"Expected losses of {expected:N0} are outside the Table of {_name}. Extend the table."
        );
}
