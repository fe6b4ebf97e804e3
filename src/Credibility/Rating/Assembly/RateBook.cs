using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Finds the rate of an exposure row by its class, state, policy year and rating date.</summary>
internal sealed class RateBook
{
    private readonly List<ClassRates>?[] _byClass;

    // Most classes have one rate, which names no state, year or date, and needs no search.
    private readonly ClassRates?[] _onlyRate;

    private readonly (string? State, DateTime? EffectiveDate)[] _filings;

    /// <param name="classes">The classes of the exposure, by whose codes rates are then found.</param>
    /// <param name="isByYear">Whether the plan's rates always go by year. Otherwise one year alone is a label.</param>
    public RateBook(IReadOnlyList<ClassRateRow> rows, LabelColumn? classes, bool isByYear)
    {
        isByYear |= rows.Select(row => row.Period).Distinct().Skip(1).Any();
        var byCode = new Dictionary<string, List<ClassRates>>();
        foreach (var given in rows)
        {
            var row = isByYear ? given : given with { Period = null };
            var code = ClassCode.Canonical(row.Class);
            byCode.TryAdd(code, []);
            Add(byCode[code], row);
        }

        _filings = [.. rows.Select(row => (row.State, row.EffectiveDate)).Distinct()];
        _byClass = classes?.PerLabel(label => byCode.GetValueOrDefault(ClassCode.Canonical(label))) ?? [];
        _onlyRate = Array.ConvertAll(_byClass, rates =>
            rates is [{ Row: { State: null, Period: null, EffectiveDate: null } } only] ? only : null
        );
    }

    /// <summary>Whether a year outside those of the rates takes the nearest year's, as in a forecast.</summary>
    public bool LendsNearestYear { get; init; }

    /// <summary>The rows that are out of range, or at odds with an earlier one. Any of them stops a rating.</summary>
    public List<Diagnostic> Faults { get; } = [];

    /// <summary>The rates of the classes that the exposure has.</summary>
    public IEnumerable<ClassRateRow> InUse => _byClass.SelectMany(rates => rates ?? []).Select(rates => rates.Row);

    public static RateBook? Of(Book? book, RatingRun run) =>
        book?.Rates is { } rows
            ? new(rows, book.Exposures.Class, isByYear: run.Plan.Experience.FiscalYearStart is not null)
            {
                LendsNearestYear = run.IsForecast,
            }
            : null;

    /// <summary>Null where the class has no rate in the state.</summary>
    [MethodImpl(Hot.Inline)]
    public ClassRates? Find(int classCode, string? state, int? policyYear, DateTime? ratingDate) =>
        _onlyRate[classCode] ?? Search(classCode, state, policyYear, ratingDate);

    /// <summary>
    /// Whether newer rates of the same state, which lack this class, are in effect on the rating date.
    /// </summary>
    public bool HasLaterFiling(ClassRateRow rate, DateTime? ratingDate)
    {
        foreach (var (state, date) in _filings)
        {
            if (date > rate.EffectiveDate && date <= ratingDate && IsSameState(state, rate.State))
            {
                return true;
            }
        }

        return false;
    }

    private ClassRates? Search(int classCode, string? state, int? policyYear, DateTime? ratingDate)
    {
        if (_byClass[classCode] is not { } candidates)
        {
            return null;
        }

        var inState = InState(candidates, state);
        return inState.Count == 0 ? null : OnDate(InYear(inState, policyYear), ratingDate);
    }

    private static bool IsSameState(string? a, string? b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The state's own rates, or else those of no state. A row with no state takes a class's only state.
    /// </summary>
    private static List<ClassRates> InState(List<ClassRates> candidates, string? state)
    {
        if (state is null && candidates.TrueForAll(rates => IsSameState(rates.Row.State, candidates[0].Row.State)))
        {
            return candidates;
        }

        var own = candidates.FindAll(rates => IsSameState(rates.Row.State, state));
        return own.Count > 0 ? own : candidates.FindAll(rates => rates.Row.State is null);
    }

    private List<ClassRates> InYear(List<ClassRates> candidates, int? policyYear)
    {
        if (
            LendsNearestYear
            && policyYear is { } wanted
            && candidates.TrueForAll(rates => rates.Row.Period is not null)
        )
        {
            var years = candidates.ConvertAll(rates => rates.Row.Period.GetValueOrDefault());
            policyYear = Math.Clamp(wanted, years.Min(), years.Max());
        }

        var own = candidates.FindAll(rates => rates.Row.Period == policyYear);
        var found = own.Count > 0 ? own : candidates.FindAll(rates => rates.Row.Period is null);
        if (found.Count == 0)
        {
            var year = policyYear is null ? "a row with no Period" : Invariant($"{policyYear}");
            throw ErrorCode.RateNotFound.Error(
                $"Class '{candidates[0].Row.Class}' has rates by year, and none for {year}. Add it to the rates."
            );
        }

        return found;
    }

    /// <summary>The newest rate that is in effect on the rating date.</summary>
    private static ClassRates OnDate(List<ClassRates> candidates, DateTime? ratingDate)
    {
        var name = candidates[0].Row.Class;
        if (ratingDate is null && candidates.Count > 1)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"Class '{name}' has rates for several effective dates. Give -EffectiveDate or -RatingYear."
            );
        }

        if (candidates.FindLast(rates => !(rates.Row.EffectiveDate > ratingDate)) is { } newest)
        {
            return newest;
        }

        var first = Invariant($"Its first rate takes effect on {candidates[0].Row.EffectiveDate:yyyy-MM-dd}.");
        throw ErrorCode.RateNotFound.Error(
            $"Class '{name}' has no rate for {ratingDate:yyyy-MM-dd}. {first} Add the earlier rates, or check the date."
        );
    }

    /// <summary>Keeps a class's rates in order of their effective dates.</summary>
    private void Add(List<ClassRates> ofClass, ClassRateRow row)
    {
        if (row.Elr < 0 || row.DRatio is < 0 or > 1)
        {
            const string Rule = "An ELR is not negative, and a D-ratio lies between 0 and 1 (write 41% or 0.41).";
            Fault(ErrorCode.ValueOutOfRange, row, $"has ELR {row.Elr} and D-ratio {row.DRatio}. {Rule}");
            return;
        }

        var rates = ofClass.Find(other =>
            IsSameState(other.Row.State, row.State)
            && other.Row.Period == row.Period
            && other.Row.EffectiveDate == row.EffectiveDate
        );
        if (rates is null)
        {
            rates = new(row);
            var earlier = ofClass.Count(other => other.Row.EffectiveDate is not { } date || date <= row.EffectiveDate);
            ofClass.Insert(earlier, rates);
        }

        if (!rates.TryAdd(row))
        {
            Fault(
                ErrorCode.DuplicateRate,
                row,
                $"has two different rates. Keep one row for each class, state, date and split point."
            );
        }
    }

    private void Fault(ErrorCode code, ClassRateRow row, FormattableString fault)
    {
        var state = row.State is null ? "" : " in " + row.State;
        var diagnostic = Diagnostic.Error(code, $"Class '{row.Class}'{state} {Invariant(fault)}", row.Location);
        Faults.Add(diagnostic with { Target = row.Class });
    }
}
