namespace Credibility.Data;

/// <summary>The tables of -Table and -StateValue: rows of a plan's numbers, by state and effective date.</summary>
internal static class PlanTables
{
    public static readonly Role From = BandKey("From");
    public static readonly Role To = BandKey("To");

    /// <summary>The same column, where its last cell says "and over".</summary>
    public static readonly Role ToAsText = To with { Name = "To, as text", Type = CellType.Label };
    public static readonly Role MaximumMod = BandKey("MaximumMod");
    public static readonly Role Deductibles = Role.Own("Deductibles", CellType.Label);

    public static readonly Role[] BandValues = Keys(
        BandKey,
        "Weighting Ballast Credibility PrimaryCredibility ExcessCredibility SplitPoint AccidentLimit LimitCharge "
            + "ExpectedRatio MaximumSingleLoss IncreasedLimitCredibility ClaimFreeMaximum"
    );

    /// <summary>A role's name is its key. A key within a part, such as MultiSplit.Threshold, has a dot.</summary>
    public static readonly Role[] StateValues = Keys(
        key => new(key, CellType.Number) { Headers = Lexicon.Own(key, "Value." + key) },
        "G SplitPoint AccidentLimit LongshoreLimit DeathValue MedicalOnlyDeduction MultiSplit.Threshold "
            + "MultiSplit.Maximum MultiSplit.Constant Eligibility.Latest24Months Eligibility.AnnualAverage Arap "
            + "AccidentLimitPerG BasicLimit DRatioFactor Exclusion MaximumDecrease MaximumIncrease MaximumWeighting "
            + "MedicalOnlyShare MinimumExpected MinimumPremium MinimumWeighting MultipleClaimLimit "
            + "MultipleClaimPrimaryLimit ResetToOneAbove SelfRatingPoint SingleClaimMaximum Swing SwingLimit "
            + "MaximumMod.Base MaximumMod.Slope MaximumMod.PerDollar MaximumMod.FromClaimCount Disease.AccidentLimits "
            + "Disease.ExpectedShare Disease.SplitPoints Disease.ExpectedPrimaryShare ClaimSize.Mean ClaimSize.CV "
            + "IncreasedLimits.Limit IncreasedLimits.ExpectedShare SelfRating.Start SelfRating.Ballast "
            + "SelfRating.AccidentLimitShare"
    );

    public static TableSchema Bands { get; } =
        Schema(
            Slot.Required(From),
            new([], PassOverDerived),
            new([To], table =>
                table.Add(table.Candidates(To).SelectMany(table.Header.Texts).Any(SaysOpen) ? ToAsText : To)
            ),
            SomeOf(
                [.. BandValues, MaximumMod],
                $"none of a band's values: {string.Join(", ", BandValues.Select(role => role.Name))}"
            )
        );

    public static TableSchema Values { get; } =
        Schema(
            SomeOf(
                [.. StateValues, Deductibles],
                "none of a plan's values",
                "Head each column with a key, such as G, SplitPoint or AccidentLimit."
            )
        );

    public static bool SaysOpen(string text) => text == "+" || new Phrase(text).Is(Word.OpenEnd);

    /// <summary>Beside W and B, Get-RatingPlanTable shows figures that hold only at the start of each band.</summary>
    private static void PassOverDerived(Binding table)
    {
        string[] derived = ["PrimaryCredibility", "ExcessCredibility", MaximumMod.Name];
        string[] telltale = ["ExpectedTo", "Weighting", "Ballast", derived[0]];
        foreach (var name in Array.TrueForAll(telltale, name => table.Header.IndexOf(name) >= 0) ? derived : [])
        {
            table.Add(Role.Own(name, CellType.Number) with { Name = name + " at From" });
        }
    }

    private static Role BandKey(string key) => new(key, CellType.Number) { Headers = Lexicon.Own(key, "Band." + key) };

    private static Role[] Keys(Converter<string, Role> roleOf, string keys) =>
        Array.ConvertAll(keys.Split(' '), roleOf);

    private static TableSchema Schema(params Slot[] values) =>
        new(
            [Slot.Optional(Roles.State), Slot.IfUsed(Roles.EffectiveDate), .. values],
            UnreadNumbers.Rule,
            BlankStates.Rule,
            KnownStates.Rule
        );

    private static Slot SomeOf(Role[] roles, string lack, string advice = "") => new(roles, table =>
        {
            Slot.Optional(roles).Bind(table);
            if (Array.TrueForAll(roles, role => table[role] is null))
            {
                throw table.Lacks(lack, advice);
            }
        });
}
