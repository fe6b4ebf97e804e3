using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// Assembles one risk after another, on one thread. Every route to a mod or a check comes through here.
/// </summary>
internal sealed class RiskAssembler
{
    private readonly Book _book;
    private readonly BookIndex _index;
    private readonly RatingDates _ratingDates;
    private readonly ExposureAssembler _exposure;
    private readonly ClaimAssembler _claims;
    private readonly ValuationCheck _valuation;

    public RiskAssembler(Book book, BookIndex index, RateBook? rates, RatingRun run)
    {
        _book = book;
        _index = index;
        Risk = new(run.Plan.Experience);
        _ratingDates = new(book.Exposures, run);
        _exposure = new(book.Exposures, rates, run.Plan, Risk);
        _claims = new(book, run.Plan, Risk);
        _valuation = new(book, run, Risk);
    }

    /// <summary>The latest risk, with all its faults.</summary>
    public Risk Risk { get; }

    [MethodImpl(Hot.Loop)]
    public void Assemble(int number, int yearsLater)
    {
        Risk.Reset(number, yearsLater);
        var exposureRows = _index.ExposureRows(number);
        var claimRows = _index.ClaimRows(number);
        if (_book.Exposures.Count == 0)
        {
            _claims.CheckAlone(claimRows);
        }
        else if (exposureRows.IsEmpty)
        {
            RefuseWithoutPayroll(claimRows);
        }
        else if (_index.LookalikeOf(number) is { } lookalike)
        {
            RefuseBesideLookalike(lookalike, exposureRows[0]);
        }
        else if (TryReadPolicies(exposureRows))
        {
            _exposure.FindRates();
            _claims.Place(claimRows);
            _valuation.Apply(claimRows);
        }
    }

    private bool TryReadPolicies(ReadOnlySpan<int> rows)
    {
        try
        {
            _exposure.ReadPolicies(rows, _ratingDates.PeriodOf(rows, Risk, Risk.YearsLater), _ratingDates.ValuesDate);
            return true;
        }
        catch (CredibilityException fault) when (Risk.IsOwnFault(fault))
        {
            Risk.AddFault(fault, _book.Exposures.Locate(rows[0], null));
            return false;
        }
    }

    private void RefuseWithoutPayroll(ReadOnlySpan<int> claimRows)
    {
        foreach (var row in claimRows)
        {
            Risk.AddFault(
                ErrorCode.ClaimWithoutExposure,
                $"It has {Counted(claimRows.Length, "claim")} and no payroll. Add its exposure, or correct the Id.",
                _book.Claims.Locate(row, nameof(Claims.Id))
            );
        }
    }

    /// <summary>A mod without the claims that are under the other spelling would be too low.</summary>
    private void RefuseBesideLookalike(string lookalike, int row)
    {
        const string Difference = "differs from this Id only in its zeros, spaces, punctuation or a word such as Inc";
        const string Advice = "Write the Id the same way in both tables.";
        Risk.AddFault(
            ErrorCode.ClaimWithoutExposure,
            $"There are claims for '{lookalike}', which has no payroll and {Difference}. {Advice}",
            _book.Exposures.Locate(row, nameof(Exposures.Id))
        );
    }
}
