namespace Credibility;

/// <summary>An exposure row with its amounts times a factor.</summary>
internal readonly record struct ExposureCopy(int Row, decimal Factor)
{
    public static Exposures TableOf(Exposures all, List<ExposureCopy> rows)
    {
        var pick = new RowPicker(rows.ConvertAll(copy => (int?)copy.Row));
        NumberColumn Scaled(NumberColumn column) =>
            column.Exists ? RowPicker.Numbers(rows.Select(copy => copy.Scale(column[copy.Row]))) : default;

        return new(rows.Count, LabelColumn.Of(rows.Select(copy => all.Id[copy.Row])))
        {
            PolicyYear = pick.Of(all.PolicyYear),
            PolicyDate = pick.Of(all.PolicyDate),
            ExpirationDate = pick.Of(all.ExpirationDate),
            RatingDate = pick.Of(all.RatingDate),
            Class = pick.Of(all.Class),
            State = pick.Of(all.State),
            Payroll = Scaled(all.Payroll),
            Hours = Scaled(all.Hours),
            Expected = Scaled(all.Expected),
            ExpectedPrimary = Scaled(all.ExpectedPrimary),

            // Eligibility goes by premium, which moves with payroll.
            Premium = Scaled(all.Premium),
            PriorMod = pick.Of(all.PriorMod),
            DevelopmentShare = pick.Of(all.DevelopmentShare),
            Locate = pick.Of(all.Locate),
        };
    }

    private double? Scale(double? amount) => Factor == 1 ? amount : (double?)(Money.Of(amount) * Factor);
}
