namespace Credibility.PowerShell;

/// <summary>A cmdlet that looks at a book as of a rating date.</summary>
public abstract class DatedRatingCommand : RatingCommand
{
    private protected DatedRatingCommand() { }

    /// <summary>
    /// The date from which the mods apply. Only the plan's experience period then counts: usually the policies that
    /// began 21 to 57 months before it. With neither this nor -RatingYear, every row counts.
    /// </summary>
    [Parameter]
    [Date]
    public DateTime? EffectiveDate { get; set; }

    /// <summary>
    /// Rates each risk at its own anniversary in this year, which is that of its newest policy. A RatingDate in the
    /// exposure wins over the anniversary.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [Number(1900, 2200, Whole = true)]
    public int? RatingYear { get; set; }

    /// <summary>The weighting value W, in place of the plan's.</summary>
    [Parameter]
    [Number(0, 1)]
    public double? Weighting { get; set; }

    /// <summary>The ballast value B, in place of the plan's.</summary>
    [Parameter]
    [Number(0, Money.Most)]
    public double? Ballast { get; set; }

    private protected virtual RatingRun NewRun(RatingPlan plan, bool worksheets)
    {
        if (EffectiveDate is not null)
        {
            Refuse("with -EffectiveDate", nameof(RatingYear));
        }

        return new(plan)
        {
            EffectiveDate = DateAttribute.Settle(
                EffectiveDate,
                nameof(EffectiveDate),
                NewReader().Options.Culture,
                Work
            ),
            RatingYear = RatingYear,
            Weighting = (decimal?)Weighting,
            Ballast = (decimal?)Ballast,
            Worksheets = worksheets,
        };
    }
}
