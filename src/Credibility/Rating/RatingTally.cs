namespace Credibility;

/// <summary>What was left out of some risks' mods, or is doubtful in them. Each kind is reported once for the book.</summary>
internal sealed class RatingTally
{
    private readonly List<string> _repeated = [],
        _divided = [];
    private int _exposures,
        _claims,
        _catastrophes,
        _largeGroups,
        _withoutPrior;

    /// <summary>Takes note of the risk that a rater has just given a mod.</summary>
    public void Add(RiskRater rater, ExperienceMod mod)
    {
        _withoutPrior += rater.Expected.Main.SwingLimit is not null && rater.Expected.PriorMod is null ? 1 : 0;
        Add(rater, mod.Id!);
    }

    /// <summary>Takes note of the risk that a rater has just read.</summary>
    public void Add(RiskRater rater, string id)
    {
        foreach (var (_, catastrophe) in rater.LeftOut)
        {
            (catastrophe ? ref _catastrophes : ref _claims)++;
        }

        _exposures += rater.Expected.RowsLeftOut;
        _largeGroups += rater.LargeGroups;
        if (rater.Expected.HasRepeatedRow())
        {
            _repeated.Add(id);
        }

        foreach (var label in rater.Ledger.Divided)
        {
            _divided.Add(rater.Book.Claims.Accident!.Labels[label]);
        }
    }

    public void Add(RatingTally other)
    {
        (_exposures, _claims, _catastrophes) = (
            _exposures + other._exposures,
            _claims + other._claims,
            _catastrophes + other._catastrophes
        );
        (_largeGroups, _withoutPrior) = (_largeGroups + other._largeGroups, _withoutPrior + other._withoutPrior);
        _repeated.AddRange(other._repeated);
        _divided.AddRange(other._divided);
    }

    /// <summary>A sentence for each kind of row that did not count.</summary>
    public IEnumerable<string> LeftOut(RatingRun run)
    {
        if (_exposures + _claims > 0)
        {
            yield return $"Left out as outside the experience period ({ExperiencePeriod.Of(run)}): {Counted(_exposures, "exposure row")} and {Counted(_claims, "claim row")}.";
        }

        if (_catastrophes > 0)
        {
            yield return $"Left out as catastrophes that the plan excludes: {Counted(_catastrophes, "claim row")}.";
        }
    }

    public void Warn(Work work)
    {
        if (_largeGroups > 0)
        {
            work.Warn(
                $"{Counted(_largeGroups, "grouped row")} with claims that average more than the split point counted as wholly primary. List large claims one to a row."
            );
        }

        if (_withoutPrior > 0)
        {
            work.Warn(
                $"The plan's SwingLimit is not applied to {Counted(_withoutPrior, "risk")} with no PriorMod in the exposure."
            );
        }

        if (_divided.Count > 0)
        {
            work.Warn(
                $"Claims that share an Accident ({Listed(_divided.Distinct())}) and differ in their date are separate accidents. Give one accident's claims one date; or, if the column holds causes, give -Column @{{ Accident = $null }}."
            );
        }

        if (_repeated.Count > 0)
        {
            work.Warn(
                $"The same payroll stands twice for one policy and class, and both rows count, in {Counted(_repeated.Count, "risk")}: {Listed(_repeated)}."
            );
        }
    }
}
