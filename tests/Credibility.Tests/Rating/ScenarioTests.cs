namespace Credibility.Tests;

public class ScenarioTests
{
    /// <summary>
    /// A scenario's book is copied column by column, so a new column must be copied or be listed here.
    /// </summary>
    [Fact]
    public void A_changed_book_has_every_column_that_a_rating_reads()
    {
        string[] onlyShown =
        [
            "InjuryType",
            "Status",
            "Cause",
            "Claimant",
            "PolicyNumber",
            "Description",
            "ExpenseRemoved",
            "RecoveryRemoved",
        ];
        var book = Books.BookOf("Id,Year,Expected,ExpectedPrimary|A,2023,100000,40000", "Id,Year,Incurred|A,2023,900");
        var sheet = Books.Sheets(Books.SplitPlan(), book).Single();
        var full = book with { Exposures = Filled(book.Exposures with { }), Claims = Filled(book.Claims with { }) };

        var changed = ChangedBook.Of(full, [new(sheet)]);

        Assert.Empty(Missing(changed.Exposures).Concat(Missing(changed.Claims)).Except(onlyShown));
    }

    [Fact]
    public void A_revalued_claim_takes_the_change_in_the_limit_that_it_shares()
    {
        // The accident is at its limit of 400,000 in both years, so the mod cannot move.
        const string Others = "Claim,Accident,Incurred|1,X,200000|2,X,200000|3,X,";
        var before = ModFigures.Of(Books.Sheet(Books.SplitPlan(), Others + "50000"));
        var after = ModFigures.Of(Books.Sheet(Books.SplitPlan(), Others + "150000"));

        var line = Assert.Single(ModBridge.Of(ModComparison.Of([before], [after], new([], []))[0]) ?? []);

        Assert.Equal((ChangeCause.ClaimRevalued, "3", 0m), (line.Cause, line.Claim, line.Points));
    }

    [Fact]
    public void A_new_split_point_is_the_plans_doing_and_no_claims()
    {
        const string Claims = "Claim,Incurred|1,90000";
        var before = ModFigures.Of(Books.Sheet(Books.SplitPlan(), Claims));
        var after = ModFigures.Of(Books.Sheet(Books.SplitPlan(("SplitPoint", 28_500)), Claims));

        var lines = ModBridge.Of(ModComparison.Of([before], [after], new([], []))[0]) ?? [];

        // W is 0.30, so 10,000 more primary adds 7,000 over 150,000.
        Assert.Equal([ChangeCause.Plan, ChangeCause.CapAndRounding], lines.Select(line => line.Cause));
        Assert.Equal(4.667, (double)lines[0].Points, 3);
    }

    private static T Filled<T>(T table)
    {
        foreach (var property in typeof(T).GetProperties())
        {
            object? column = property.PropertyType.Name switch
            {
                nameof(NumberColumn) => new NumberColumn([1]),
                nameof(IntegerColumn) => new IntegerColumn([1]),
                nameof(LabelColumn) => LabelColumn.Of(["A"]),
                _ => null,
            };
            if (column is not null)
            {
                property.SetValue(table, column);
            }
        }

        return table;
    }

    private static IEnumerable<string> Missing<T>(T table) =>
        typeof(T)
            .GetProperties()
            .Where(property =>
                property.GetValue(table) is NumberColumn { Exists: false } or IntegerColumn { Exists: false }
                || (property.PropertyType == typeof(LabelColumn) && property.GetValue(table) is null)
            )
            .Select(property => property.Name);
}
