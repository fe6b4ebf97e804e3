namespace Credibility;

/// <summary>A claim row, for a distribution of claim sizes.</summary>
/// <param name="ClaimCount">Above 1 for a group of small claims.</param>
internal readonly record struct SizedClaim(double Amount, double ClaimCount, ClaimTraits Traits, string? State)
{
    public double Deductible { get; init; }

    /// <summary>A negative amount stays so, since it is an error.</summary>
    public SizedClaim NetOfDeductible => this with { Amount = Math.Max(Amount - Deductible, Math.Min(Amount, 0)) };
}

/// <summary>A distribution, with the share of all claims that it stands for.</summary>
internal readonly record struct SizePart(ClaimSizes Sizes, double Share, ClaimTraits Traits = ClaimTraits.None);

/// <summary>The claim sizes of one group: its claims, or a table of sizes.</summary>
internal sealed class SizeSample
{
    private readonly SizedClaim[] _claims = [];
    private TabulatedSizes? _sizes;

    public SizeSample(string? group, TabulatedSizes sizes)
    {
        Group = group;
        _sizes = sizes;
    }

    public SizeSample(string? group, SizedClaim[] claims)
    {
        Group = group;
        _claims = claims;
    }

    public string? Group { get; }

    /// <summary>Made when it is first needed, so that a group with no losses costs only its own result.</summary>
    public TabulatedSizes Sizes => _sizes ??= Tabulate(_claims);

    public IEnumerable<string?> States => _claims.Select(claim => claim.State).Distinct();

    public SizeSample InState(string? state) => new(Group, Array.FindAll(_claims, claim => claim.State == state));

    /// <summary>
    /// The distributions that a D-ratio is made of. Medical-only claims stand apart where a plan reduces them.
    /// </summary>
    public IReadOnlyList<SizePart> Parts(ClaimRules rules, SizeFit fit)
    {
        if (rules.IsNetOfDeductibles && _claims.Length > 0)
        {
            var net = new SizeSample(Group, Array.ConvertAll(_claims, claim => claim.NetOfDeductible));
            return net.Parts(rules with { IsNetOfDeductibles = false }, fit);
        }

        var reducesMedicalOnly = rules.MedicalOnlyShare != 1 || rules.MedicalOnlyDeduction != 0;
        if (!reducesMedicalOnly || _claims.Length == 0)
        {
            return [Fitted(new(Sizes, 1), fit)];
        }

        var claimCount = _claims.Sum(claim => claim.ClaimCount);
        var parts = new List<SizePart>();
        foreach (var alike in _claims.GroupBy(claim => claim.Traits & ClaimTraits.MedicalOnly))
        {
            if (alike.Any(claim => claim.Amount > 0))
            {
                var share = alike.Sum(claim => claim.ClaimCount) / claimCount;
                parts.Add(Fitted(new(Tabulate([.. alike]), share, alike.Key), fit));
            }
        }

        return parts;
    }

    private static TabulatedSizes Tabulate(SizedClaim[] claims) =>
        TabulatedSizes.OfClaims(
            Array.ConvertAll(claims, claim => claim.Amount),
            Array.ConvertAll(claims, claim => claim.ClaimCount)
        );

    /// <summary>A lognormal describes only the claims above zero, so it stands for only their share.</summary>
    private static SizePart Fitted(SizePart part, SizeFit fit) =>
        fit == SizeFit.LogNormal && part.Sizes is TabulatedSizes sizes
            ? part with
            {
                Sizes = LogNormalSizes.Fit(sizes),
                Share = part.Share * sizes.ShareAboveZero,
            }
            : part;
}
