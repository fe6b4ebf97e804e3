namespace Credibility;

/// <summary>An exposure row that counts on one night.</summary>
/// <param name="Amount">Its payroll, hours or expected losses.</param>
internal readonly record struct NightPayroll(int? Year, string? Class, string? State, double Amount);

/// <summary>
/// Sets a risk's payroll against that of its last good night. An audit changes a year by an odd amount, and may move
/// payroll between classes. It does not multiply a figure exactly, or take a year away.
/// </summary>
internal sealed class PayrollReview
{
    /// <summary>No audit of one year is by this factor.</summary>
    private const double BeyondAudit = 5;

    /// <summary>Nor are those of several years in one night by this one.</summary>
    private const double BeyondAudits = 1.75;

    private readonly List<Year> _years = [];

    public PayrollReview(List<NightPayroll> before, List<NightPayroll> after)
    {
        if (before.SequenceEqual(after))
        {
            return;
        }

        var later = after.ToLookup(row => row.Year);
        _years.AddRange(before.GroupBy(row => row.Year).Select(year => new Year(year.Key, year, later[year.Key])));
        _years.RemoveAll(year => year.Total.Before <= 0);
        HasChanges = _years.Exists(year => year.Total.Before != year.Total.After) || later.Count > _years.Count;
    }

    public IEnumerable<Move> Moves => _years.Select(year => year.Total).Where(total => total.HasFactor);

    public bool HasChanges { get; }

    public Hold? Hold => Hold.Surest([.. _years.Select(Lost), .. _years.Select(Scaled), ScaledTogether(), Recoded()]);

    private static bool IsBeyond(Move move, double factor) =>
        move.HasFactor && Math.Max(move.Factor, 1 / move.Factor) >= factor;

    private static Hold? Lost(Year year)
    {
        var others = year.Lines.FindAll(line => line.After > 0);
        var lostRows = year.RowsAfter < year.RowsBefore && others.Count(line => line.HasFactor) <= year.RowsLost;
        var isOnlyLoss = lostRows && others.TrueForAll(line => line.After <= line.Before);
        if (year.Total.After > 0 && !(isOnlyLoss && year.Total.Factor < 1))
        {
            return null;
        }

        // An audit may drop a small class.
        var isSure = year.Total.After <= 0 || (year.Total.Factor < 0.9 && !others.Exists(line => line.HasFactor));
        return Hold.Of(RunFindingCode.PayrollLost, $"{year.Name} lost rows, and went {year.Amounts}.", isSure);
    }

    private static Hold? Scaled(Year year)
    {
        var multiples = year.Lines.FindAll(line => line.Multiple is not null);
        var isSure =
            IsBeyond(year.Total, BeyondAudit)
            || year.Total.Multiple is not null
            || multiples.Exists(line => !line.IsRound || line.Multiple >= 10 || year.RowsAfter > year.RowsBefore);
        if (!isSure && multiples.Count == 0)
        {
            return null;
        }

        var cause = year.RowsAfter > year.RowsBefore ? "Rows may be there twice" : "It may be in another unit";
        return Hold.Of(RunFindingCode.PayrollScaled, $"{year.Name} went {year.Amounts}. {cause}.", isSure);
    }

    private Hold? ScaledTogether()
    {
        var far = _years.FindAll(year => IsBeyond(year.Total, BeyondAudits));
        return far is [var first, _, ..]
            ? Hold.Of(RunFindingCode.PayrollScaled, $"{first.Name} went {first.Amounts}, and other years moved as far.")
            : null;
    }

    private Hold? Recoded()
    {
        static bool IsRecoded(Year year) =>
            2 * year.Lines.Sum(line => Math.Min(line.Before, line.After))
            < Math.Min(year.Total.Before, year.Total.After);

        return _years.Count(IsRecoded) is >= 2 and var count
            ? Hold.Of(RunFindingCode.Recoded, $"Most of its exposure of {count} years has another class or state.")
            : null;
    }

    private sealed class Year
    {
        private readonly int? _year;

        public Year(int? year, IEnumerable<NightPayroll> before, IEnumerable<NightPayroll> after)
        {
            _year = year;
            var earlier = before.ToLookup(row => (row.Class, row.State), row => row.Amount);
            var later = after.ToLookup(row => (row.Class, row.State), row => row.Amount);
            var keys = earlier.Concat(later).Select(line => line.Key).Distinct();
            Lines =
            [
                .. keys.Select(key => new Move(Math.Round(earlier[key].Sum(), 2), Math.Round(later[key].Sum(), 2))),
            ];
            Total = new(Math.Round(Lines.Sum(line => line.Before), 2), Math.Round(Lines.Sum(line => line.After), 2));
            RowsBefore = before.Count();
            RowsAfter = after.Count();
        }

        /// <summary>Each class in each state.</summary>
        public List<Move> Lines { get; }

        public Move Total { get; }

        public int RowsBefore { get; }

        public int RowsAfter { get; }

        public int RowsLost => RowsBefore - RowsAfter;

        public string Name => _year is null ? "Its exposure" : Invariant($"Its exposure of {_year}");

        public string Amounts => Invariant($"from {Total.Before:N0} to {Total.After:N0}");
    }
}
