namespace Credibility;

/// <summary>Hands a plan's keys to the compiler, and so learns which are missing and which have no use.</summary>
internal sealed class PlanKeyReader
{
    /// <summary>MissingValues lists these first, in the order in which a state's filing gives them.</summary>
    private static readonly string[] ListingOrder =
    [
        "G",
        "Ballast",
        "ExcessBallast",
        "SelfRatingPoint",
        "Swing",
        "SplitPoint",
        "MultiSplit",
        "AccidentLimit",
    ];

    private readonly PlanValues _values;
    private readonly PlanValues[] _bands;
    private readonly HashSet<string> _read = ["Table"];
    private readonly List<string> _missing = [];

    public PlanKeyReader(PlanValues values, string planName)
    {
        _values = values;
        _bands = values.List<PlanValues>("Table");
        PlanName = planName;

        // A table may begin where rating does. A smaller risk is ineligible, and is not outside the table.
        var bands = Array.ConvertAll(_bands, BandOf);
        if (bands.Length > 0 && bands[0].From <= values.Number("MinimumExpected"))
        {
            bands[0] = bands[0] with { From = 0 };
        }

        Table = new(bands, planName);
    }

    public string PlanName { get; }

    public BandTable Table { get; }

    public IReadOnlyList<string> Missing => [.. ListingOrder.Intersect(_missing), .. _missing.Except(ListingOrder)];

    public IReadOnlyList<string> Unused =>
        [.. PlanSchema.StateKeyNames.Where(key => _values[key] is not null && !_read.Contains(key))];

    public decimal? Number(string key) => Read(key).Number(key);

    public string? Text(string key) => Read(key).Text(key);

    public PlanValues? Part(string key) => Read(key).Part(key);

    public T[] List<T>(string key) => Read(key).List<T>(key);

    public bool HasColumn(string key) => _bands.Length > 0 && _bands[0][key] is not null;

    /// <summary>Whether the plan says that the user must give this key.</summary>
    public bool Needs(string key) => _values.List<string>("Needs").Contains(key);

    /// <summary>The column of the plan's table, or else the plan's one value; null where it has neither.</summary>
    public PlanNumber? Optional(string key)
    {
        if (HasColumn(key))
        {
            return new PlanNumber.Tabled(Table, Array.ConvertAll(_bands, band => band.RequiredNumber(key)));
        }

        if (Number(key) is { } value)
        {
            return new PlanNumber.Fixed(value);
        }

        return Needs(key) ? MissingNumber(key) : null;
    }

    public PlanNumber Required(string key) => Optional(key) ?? MissingNumber(key);

    public PlanNumber MissingNumber(string key)
    {
        _missing.Add(key);
        return new PlanNumber.Missing(Incomplete);
    }

    /// <summary>
    /// For a built-in plan's keys that a user's own value replaces, and that are no mistake to leave.
    /// </summary>
    public void Overrule(params string[] keys) => _read.UnionWith(keys);

    public BandTable BandsOf(PlanValues[] rows) => new(Array.ConvertAll(rows, BandOf), PlanName);

    private static Band BandOf(PlanValues row) => new(row.RequiredNumber("From"), row.Number("To"));

    private PlanValues Read(string key)
    {
        _read.Add(key);
        return _values;
    }

    private CredibilityException Incomplete()
    {
        const string Advice =
            "A state's values have no defaults. Give them to Get-RatingPlan as parameters, "
            + "or with -Set, -StateValue or -Table.";
        return ErrorCode.PlanIncomplete.Error($"The plan {PlanName} needs {string.Join(", ", Missing)}. {Advice}");
    }
}
