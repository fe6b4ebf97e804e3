namespace Credibility;

public enum PlanForm
{
    Split,
    Bailey,
    SingleSplit,
    VariableSplit,
    CredibilityLimit,
    Liability,
    TabledSplit,
    LimitedLoss,
}

/// <summary>The parts in which one form of plan differs from another.</summary>
internal sealed record FormParts(ExpectedLossRule Expected, CredibilityRule Credibility)
{
    public PlanNumber? SplitPoint { get; init; }

    public PlanNumber? AccidentLimit { get; init; }

    public LiabilityTerms? Liability { get; init; }

    /// <summary>Whether catastrophe numbers 01 to 10 mark the claims of one accident.</summary>
    public bool LinksAccidents { get; init; }
}

/// <summary>Chooses the parts of each form. Nothing else asks what form a plan has.</summary>
internal sealed class PlanForms(PlanKeyReader keys)
{
    public FormParts PartsOf(PlanForm form) =>
        form switch
        {
            PlanForm.Split => Split(),
            PlanForm.Bailey => Bailey(),
            PlanForm.SingleSplit => SingleSplit(),
            PlanForm.VariableSplit => VariableSplit(),
            PlanForm.CredibilityLimit => CredibilityLimit(),
            PlanForm.Liability => Liability(),
            PlanForm.TabledSplit => TabledSplit(),
            PlanForm.LimitedLoss => LimitedLoss(),
            _ => throw new ArgumentOutOfRangeException(nameof(form)),
        };

    /// <summary>NCCI: (Ap + W Ax + (1 - W) Ex + B) / (E + B).</summary>
    private FormParts Split()
    {
        var splitPoint = SplitPoint(isRequired: true);
        return new(DRatios(splitPoint), WeightingAndBallast())
        {
            SplitPoint = splitPoint,
            AccidentLimit = AccidentLimit() ?? keys.MissingNumber("AccidentLimit"),
            LinksAccidents = true,
        };
    }

    /// <summary>(Ap + Ex) / E, with a split point of Swing x E.</summary>
    private FormParts Bailey()
    {
        var splitPoint = SplitPoint(isRequired: false);
        if (splitPoint is null && !HasMultiSplit)
        {
            splitPoint = new PlanNumber.ShareOfSize(keys.Required("Swing"));
        }

        return new(DRatios(splitPoint, interpolates: true), new FullPrimaryCredibility())
        {
            SplitPoint = splitPoint,
            AccidentLimit = AccidentLimit(),
        };
    }

    /// <summary>1 + Z (Ap - E) / E.</summary>
    private FormParts SingleSplit()
    {
        var limit = AccidentLimit();
        var splitPoint = SplitPoint(isRequired: limit is null);
        return new(new WhollyPrimary(), new TabledCredibility(keys.Required("Credibility")))
        {
            SplitPoint = splitPoint,
            AccidentLimit = limit,
        };
    }

    /// <summary>California and New York: (Ap + Ex) / E, with the split point from a table.</summary>
    private FormParts VariableSplit()
    {
        var limit = AccidentLimit();
        var isOnlyLimited = limit is not null && keys.Text("Jurisdiction") is null;
        var splitPoint = SplitPoint(isRequired: !isOnlyLimited);
        return new(DRatios(splitPoint), new FullPrimaryCredibility())
        {
            SplitPoint = splitPoint,
            AccidentLimit = limit,
        };
    }

    /// <summary>Pennsylvania and Delaware: (Ap Z + E Z L + E (1 - Z)) / E.</summary>
    private FormParts CredibilityLimit()
    {
        var credibility = new TabledCredibility(keys.Required("Credibility"));
        return new(new SplitByLimitCharge(keys.Required("LimitCharge")), credibility) { AccidentLimit = TabledLimit() };
    }

    /// <summary>1 + Z (AER - EER) / EER.</summary>
    private FormParts Liability()
    {
        var increased = keys.Part("IncreasedLimits");
        var increasedShare = increased?.Number("ExpectedShare") ?? 0;
        var basicZ = keys.Required("Credibility");
        var basicLimit = keys.Required("BasicLimit");
        var expected = new ExpectedByRatio(keys.Required("ExpectedRatio"), increasedShare, addsUnreported: true);
        var terms = new LiabilityTerms(basicLimit, keys.Required("MaximumSingleLoss"), increased?.Number("Limit"));
        CredibilityRule credibility = increased is null
            ? new TabledCredibility(basicZ)
            : new IncreasedLimitsCredibility(basicZ, keys.Required("IncreasedLimitCredibility"), increasedShare);
        return new(expected, credibility) { Liability = terms };
    }

    /// <summary>Washington: (Ap Zp + Ep (1 - Zp) + Ax Zx + Ex (1 - Zx)) / E.</summary>
    private FormParts TabledSplit()
    {
        var splitPoint = SplitPoint(isRequired: true);
        var credibility = new TabledCredibility(
            keys.Required("PrimaryCredibility"),
            keys.Required("ExcessCredibility")
        );
        return new(DRatios(splitPoint), credibility)
        {
            SplitPoint = splitPoint,
            AccidentLimit = keys.Required("AccidentLimit"),
        };
    }

    /// <summary>Ohio: 1 + Z (limited losses - limited expected losses) / limited expected losses.</summary>
    private FormParts LimitedLoss()
    {
        var credibility = new TabledCredibility(keys.Required("Credibility"));
        var expected = new ExpectedByRatio(keys.Required("ExpectedRatio"), 0, addsUnreported: false);
        return new(expected, credibility) { AccidentLimit = TabledLimit() };
    }

    private bool HasMultiSplit => keys.Part("MultiSplit") is not null || keys.Needs("MultiSplit");

    private PlanNumber? SplitPoint(bool isRequired)
    {
        if (HasMultiSplit)
        {
            return null;
        }

        return isRequired ? keys.Required("SplitPoint") : keys.Optional("SplitPoint");
    }

    /// <summary>These plans have one limit on a claim, which some bureaus' tables call the split point.</summary>
    private PlanNumber TabledLimit()
    {
        var isCalledSplitPoint = keys.Optional("AccidentLimit") is null && keys.HasColumn("SplitPoint");
        return keys.Required(isCalledSplitPoint ? "SplitPoint" : "AccidentLimit");
    }

    private PlanNumber? AccidentLimit()
    {
        var perG = keys.Number("AccidentLimitPerG");
        if (keys.Optional("AccidentLimit") is { } filed)
        {
            return filed;
        }

        if (perG is { } multiple)
        {
            return keys.Required("G").Times(multiple);
        }

        return keys.Part("SelfRating")?.Number("AccidentLimitShare") is { } share
            ? keys.Required("SelfRatingPoint").Times(share)
            : null;
    }

    private SplitByDRatios DRatios(PlanNumber? splitPoint, bool interpolates = false)
    {
        var sizes = keys.Part("ClaimSize");
        var rows = keys.List<PlanValues>("DRatioTable");
        var rule = new DRatioRule(keys.PlanName)
        {
            Table =
            [
                .. rows.Select(row => new DRatioPoint(row.RequiredNumber("SplitPoint"), row.RequiredNumber("DRatio"))),
            ],
            ClaimSizes = sizes is null
                ? null
                : new LogNormalSizes((double)sizes.RequiredNumber("Mean"), (double)sizes.RequiredNumber("CV")),
            Factor = keys.Number("DRatioFactor"),
            Interpolates = interpolates,
            OverridesSingleRatio = interpolates || splitPoint?.VariesWithSize == true,
        };
        return new(rule);
    }

    private CredibilityRule WeightingAndBallast()
    {
        if (keys.HasColumn("Weighting"))
        {
            keys.Overrule("G", "Ballast", "ExcessBallast", "MinimumWeighting", "MaximumWeighting");
            keys.Overrule("SelfRating", "SelfRatingPoint");
            return new FiledWeights(keys.Required("Weighting"), keys.Required("Ballast"));
        }

        if (keys.Part("SelfRating") is { } selfRating)
        {
            var start = selfRating.RequiredNumber("Start");
            return new SelfRating(start, selfRating.RequiredNumber("Ballast"), keys.Required("SelfRatingPoint"));
        }

        var g = keys.Required("G");
        var ballast = Curve("Ballast");
        var excessBallast = Curve("ExcessBallast");
        if (ballast is null || excessBallast is null)
        {
            var missing = keys.MissingNumber(ballast is null ? "Ballast" : "ExcessBallast");
            return new FiledWeights(missing, excessBallast is null ? keys.MissingNumber("ExcessBallast") : missing);
        }

        return new BallastCurves(ballast, excessBallast, g, keys.PlanName)
        {
            MinimumWeighting = (double?)keys.Number("MinimumWeighting"),
            MaximumWeighting = (double?)keys.Number("MaximumWeighting"),
        };
    }

    private BallastCurve? Curve(string key)
    {
        if (keys.Part(key) is not { } curve)
        {
            return null;
        }

        double[] Terms(string name) => Array.ConvertAll(curve.List<decimal>(name), term => (double)term);
        return new(
            Terms("Numerator"),
            Terms("Denominator"),
            (double?)curve.Number("Minimum"),
            (double?)curve.Number("MinimumPerG")
        );
    }
}
