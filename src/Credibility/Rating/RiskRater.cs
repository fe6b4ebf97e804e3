using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Rates one risk after another, on one thread. A fault in a risk's data is thrown.</summary>
internal sealed class RiskRater
{
    private readonly Claims _claims;
    private readonly BookIndex _index;
    private readonly RatingRun _run;
    private readonly bool _oneState;

    // For each claim number, the reading in which it was last met.
    private readonly int[] _metIn;
    private int _reading;

    // Most claims are wholly primary and share no limit. They are summed in cents, which is as exact as decimals and much quicker.
    private (double UpTo, ClaimRules? Rules, long Cents, long MedicalCents, long Count) _small;

    public RiskRater(Book book, BookIndex index, RatingRun run)
    {
        (Book, _claims, _index, _run, _oneState) = (book, book.Claims, index, run, run.Plan.StateRules.Count == 0);
        _metIn = new int[_claims.Claim?.Labels.Count ?? 0];
        Policies = new(run);
        Expected = new(book.Exposures, index, run.Plan, Policies, run.Worksheets);
        Ledger = new(run.Worksheets);
    }

    public Book Book { get; }

    public PolicyHistory Policies { get; }

    public ExpectedLosses Expected { get; }

    public LossLedger Ledger { get; }

    /// <summary>The claim rows that did not count.</summary>
    public List<(int Row, bool Catastrophe)> LeftOut { get; } = [];

    /// <summary>The grouped rows whose claims average more than the split point.</summary>
    public int LargeGroups { get; private set; }

    /// <summary>Works out the risk's expected and actual losses.</summary>
    [MethodImpl(Hot.Loop)]
    public void Read(int risk)
    {
        var claims = _index.ClaimRows[risk];
        if (_index.ExposureOf(risk).IsEmpty)
        {
            throw ErrorCode.ClaimWithoutExposure.Error(
                $"It has {Counted(claims.Length, "claim")} and no payroll. Add its exposure, or correct the Id."
            );
        }

        if (_index.Lookalikes.Count > 0 && _index.Lookalikes.TryGetValue(risk, out var other))
        {
            throw ErrorCode.ClaimWithoutExposure.Error(
                $"There are claims for '{other}', which has no payroll and differs from this Id only in its zeros, spaces, punctuation or a word such as Inc. Write the Id the same way in both tables."
            );
        }

        Expected.Read(_index.ExposureOf(risk));
        Ledger.Clear();
        LeftOut.Clear();
        LargeGroups = 0;
        _reading++;
        var main = Expected.Main.ClaimRules(Expected.Size);
        _small = (ReferenceEquals(main, _small.Rules) ? _small.UpTo : main.WhollyPrimaryUpTo(), main, 0, 0, 0);
        CountAll(claims);
        if (_small.Count > 0)
        {
            Ledger.AddAlone(
                new((_small.Cents + (_small.MedicalCents * main.MedicalOnlyShare)) * 0.01m, 0),
                _small.Count
            );
        }

        Ledger.Close(Expected.Size, Expected.Expected.Primary);
    }

    [MethodImpl(Hot.Loop)]
    public ExperienceMod Rate(int risk)
    {
        Read(risk);
        var formula = new ModFormula(Expected.Main, Expected.Size, Expected.Expected, Weights(), Expected.PriorMod);
        var objection = Expected.Main.Eligibility is { } thresholds
            ? Eligibility.Objection(Policies, thresholds)
            : null;
        var actual = (Ledger.Total + Expected.Unreported).Rounded();
        var skipped = _index.SkippedRows(risk);
        var note = skipped == 0 ? objection : $"{objection} Rated without {Counted(skipped, "invalid row")}.".Trim();
        var (id, leftOut) = (_index.Id(risk), Expected.RowsLeftOut + LeftOut.Count + skipped);
        if (!_run.Worksheets)
        {
            return new(_run, formula, actual, Expected.Unreported, Ledger.ClaimCount, objection is null)
            {
                Id = id,
                Note = note,
                RowsLeftOut = leftOut,
            };
        }

        var lines = new WorksheetLines(this, _run, id, formula, objection is null);
        return new ExperienceWorksheet(_run, formula, actual, Expected.Unreported, Ledger.ClaimCount, objection is null)
        {
            Id = id,
            Note = note,
            RowsLeftOut = leftOut,
            ClassLines = new(lines.Classes()),
            ClaimLines = new(lines.Claims()),
            LimitLines = new(lines.Limits()),
        };
    }

    [MethodImpl(Hot.Inline)]
    public bool IsMedicalOnly(int row) =>
        _claims.InjuryType?.Codes[row] is >= 0 and var type && _index.MedicalOnly[type];

    /// <summary>The rules of a claim's state. One that names none is in the risk's only state.</summary>
    [MethodImpl(Hot.Inline)]
    private PlanRules RulesOf(int row) =>
        _oneState ? Expected.Main
        : _claims.State?.Codes[row] is >= 0 and var state ? _run.Plan.RulesFor(_index.ClaimStates[state])
        : Expected.States.Count == 1 ? Expected.Main
        : throw NoState(row);

    [MethodImpl(Hot.Loop)]
    private void CountAll(ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            if (Place(row) is var (policy, state))
            {
                Count(row, policy, state);
            }
        }
    }

    /// <summary>The policy and the state's rules under which a claim counts; null for one that is left out.</summary>
    [MethodImpl(Hot.Inline)]
    private (Policy Policy, PlanRules State)? Place(int row)
    {
        var policy = Policies.Find(
            Days.At(_claims.PolicyDate, row),
            Days.At(_claims.Period, row),
            Days.At(_claims.AccidentDate, row),
            _index.StateOfClaim(row)
        ) ?? throw NoPolicy(row);
        var state = !policy.Included ? null : RulesOf(row);
        if (
            state is null
            || (
                _claims.Catastrophe?.Codes[row] is >= 0 and var code
                && _index.Catastrophes[code] is { } name
                && state.ExcludedCatastrophes.Contains(name)
            )
        )
        {
            LeftOut.Add((row, state is not null));
            return null;
        }

        return (policy, state);
    }

    [MethodImpl(Hot.Inline)]
    private void Count(int row, Policy policy, PlanRules state)
    {
        var amount = _claims.Incurred[row];
        var count = _claims.ClaimCount is null || double.IsNaN(_claims.ClaimCount[row]) ? 1 : _claims.ClaimCount[row];
        if (
            amount < 0
            || (state.Form == PlanForm.Liability && _claims.Expense?[row] < 0)
            || count < 0
            || count != (int)count
        )
        {
            throw Unusable(row, count);
        }

        if (count <= 1 && _claims.Claim?.Codes[row] is >= 0 and var number)
        {
            _metIn[number] = _metIn[number] != _reading ? _reading : throw Repeated(row);
        }

        var (accident, disease) = (count > 1 ? LabelSet.Blank : _index.AccidentOf(row), _claims.Disease?[row] == 1);
        var cents = (long)((100 * amount) + 0.5);
        if (
            count <= 1
            && amount > 0
            && amount <= _small.UpTo
            && cents / 100.0 == amount
            && state == Expected.Main
            && Ledger.IsAlone(accident, policy, disease)
        )
        {
            // With no branch, since the processor cannot guess which claims are medical-only.
            var medical = cents * (IsMedicalOnly(row) ? 1 : 0);
            _small.MedicalCents += medical;
            _small.Cents += cents - medical;
            _small.Count++;
        }
        else
        {
            Split(
                row,
                count > 1 ? (long)count : Math.Sign(amount),
                accident,
                state == Expected.Main ? _small.Rules! : state.ClaimRules(Expected.Size),
                policy,
                disease
            );
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Split(int row, long count, int accident, ClaimRules rules, Policy policy, bool disease)
    {
        var incurred = Money.Of(_claims.Incurred[row]);
        var expense = rules.Liability is null ? 0 : Money.OrNull(_claims.Expense, row) ?? 0;
        var split = count > 1 ? rules.Group(incurred, expense, count) : rules.Split(incurred, expense);
        LargeGroups += count > 1 && incurred > rules.SplitPoint * count ? 1 : 0;
        split = IsMedicalOnly(row) ? split * rules.MedicalOnlyShare : split;
        if (Ledger.IsAlone(accident, policy, disease))
        {
            Ledger.AddAlone(split, count);
        }
        else
        {
            Ledger.Add(
                new(row, new(split, incurred, expense), count, rules, policy, disease),
                accident,
                Days.At(_claims.AccidentDate, row)
            );
        }
    }

    /// <summary>Each state's weights at the risk's total size, averaged by the states' expected losses.</summary>
    private ModWeights Weights()
    {
        if (Expected.States.Count == 1)
        {
            return _run.Weights(Expected.Main, Expected.Size);
        }

        decimal primary = 0,
            excess = 0,
            ballast = 0;
        foreach (var (rules, expected) in Expected.States)
        {
            var own = _run.Weights(rules, Expected.Size);
            (primary, excess, ballast) = (
                primary + (own.Primary * expected),
                excess + (own.Excess * expected),
                ballast + ((own.Ballast ?? 0) * expected)
            );
        }

        return Expected.Main.UsesDRatios
            ? ModWeights.OfBallast(
                _run.Weighting ?? Money.Round(excess / Expected.Size, 2),
                _run.Ballast ?? Money.Round(ballast / Expected.Size)
            )
            : ModWeights.OfCredibility(primary / Expected.Size, excess / Expected.Size);
    }

    private string Name(int row) =>
        _claims.Claim?[row] is { } number
            ? $"Claim '{number}'"
            : Invariant($"A claim of {_claims.Incurred[row]:#,0.##}");

    private CredibilityException Repeated(int row) =>
        ErrorCode.DuplicateClaim.Error($"{Name(row)} stands twice. Keep one row for each claim.");

    private CredibilityException NoState(int row) =>
        ErrorCode.MissingValue.Error($"{Name(row)} has no State, and the risk has payroll in several.");

    private CredibilityException Unusable(int row, double count) =>
        _claims.Incurred[row] < 0 || _claims.Expense?[row] < 0
            ? ErrorCode.NegativeClaim.Error(
                $"{Name(row)} is negative. Net a recovery against the claim that it belongs to."
            )
            : ErrorCode.ValueOutOfRange.Error($"{Name(row)} has the ClaimCount {count}, which is no count of claims.");

    private CredibilityException NoPolicy(int row)
    {
        var day = Days.OrNull(Days.At(_claims.PolicyDate, row)) ?? Days.OrNull(Days.At(_claims.AccidentDate, row));
        var when = day is { } known
            ? Invariant($"{Days.ToDate(known):yyyy-MM-dd}")
            : Invariant($"period {Days.At(_claims.Period, row)}");
        return ErrorCode.ClaimWithoutExposure.Error(
            $"{Name(row)} ({when}) falls in no policy that has payroll. Add that exposure, or filter the claim out."
        );
    }
}
