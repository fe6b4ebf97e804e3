namespace Credibility.Tests;

/// <summary>
/// Plans and books for the tests of rating. The built-in plans are files, which the Pester suite tests.
/// </summary>
internal static class Books
{
    public static Dictionary<string, object?> Keys(params (string Key, object? Value)[] keys) =>
        keys.ToDictionary(key => key.Key, key => key.Value);

    public static RatingPlan Form(string form, params (string, object?)[] keys) =>
        new(Keys([("SchemaVersion", 1), ("Name", "Test"), ("Form", form), .. keys]));

    public static Dictionary<string, object?> Curve(double[] numerator, double[] denominator) =>
        Keys(("Numerator", numerator), ("Denominator", denominator));

    /// <summary>B = 50,000 and C = 400,000 at every size, a split of 18,500 and a limit of 200,000.</summary>
    public static RatingPlan SplitPlan(params (string, object?)[] changes) =>
        Form(
                "Split",
                ("G", 1),
                ("SplitPoint", 18_500),
                ("AccidentLimit", 200_000),
                ("MultipleClaimLimit", 2),
                ("MultipleClaimPrimaryLimit", 2),
                ("MedicalOnlyShare", 0.3),
                (
                    "Disease",
                    Keys(
                        ("AccidentLimits", 3),
                        ("ExpectedShare", 1.2),
                        ("SplitPoints", 2),
                        ("ExpectedPrimaryShare", 0.4)
                    )
                ),
                ("Ballast", Curve([50_000], [0, 1])),
                ("ExcessBallast", Curve([400_000], [0, 1]))
            )
            .With(Keys(changes));

    public static Dictionary<string, object?>[] OneBand(params (string, object?)[] columns) =>
        [Keys([("From", 0), .. columns])];

    /// <summary>Tables as text, with | for a line end.</summary>
    public static Book BookOf(
        string exposure,
        string? claims = null,
        string? rates = null,
        Work? work = null,
        RatingRun? run = null
    )
    {
        static List<Input> Table(string? text) => text is null ? [] : [FileOf(text.Replace('|', '\n') + "\n")];
        return BookReader.Read(new(new(), work ?? new()), new(Table(exposure), Table(claims), Table(rates)), run);
    }

    public static List<ExperienceWorksheet> Sheets(
        RatingPlan plan,
        Book book,
        Work? work = null,
        DateTime? effective = null
    ) =>
        [
            .. new AssembledBook(book, new(plan) { Worksheets = true, EffectiveDate = effective }, work ?? new())
                .Mods()
                .Cast<ExperienceWorksheet>(),
        ];

    /// <summary>One risk with 100,000 expected, 40% of it primary.</summary>
    public static ExperienceWorksheet Sheet(RatingPlan plan, string claims) =>
        Sheets(
                plan,
                BookOf(
                    "Id,Year,Expected,ExpectedPrimary,Premium|A,2023,100000,40000,80000",
                    string.Join("|", claims.Split('|').Select((line, i) => (i == 0 ? "Id,Year," : "A,2023,") + line))
                )
            )
            .Single();
}
