namespace Credibility.Data;

/// <summary>Each entity's weight and loss in each period, as the fits and the class indications read them.</summary>
internal static class ExperienceTable
{
    /// <summary>Whichever is named, or else the loss. It may be blank where the weight is.</summary>
    public static Slot LossOrRatio { get; } = new([Roles.Loss, Roles.Ratio], BindLoss);

    public static TableSchema Schema { get; } =
        new(
            [
                Slot.Required(Roles.Id),
                new([Roles.Period], BindPeriod),
                Slot.Column(Roles.Weight),
                LossOrRatio,
                Slot.Optional(Roles.Development),
            ],
            LatestDevelopment.Rule,
            OtherCoverage.Rule,
            Currencies.Rule
        )
        {
            Kind = RecordKind.Experience,
            UnknownColumns = CodeColumn.WatchByHeader,
        };

    /// <summary>For a table that is only shown or checked. A later command may name what it lacks.</summary>
    public static TableSchema Alone =>
        Schema
            .With(Demand.MayBeAbsent, Roles.Id, Roles.Period, Roles.Weight, Roles.Loss, Roles.Ratio)
            .Then(
                Slot.Optional(Roles.Ratio).When(table => table.HasOwnName(Roles.Ratio) && !table.IsNamed(Roles.Loss))
            );

    private static void BindPeriod(Binding table)
    {
        var vague = Roles.Period.Under("VaguePeriod");
        var cells = table.Candidates(vague).SelectMany(table.Header.Values);
        var countsPeriods =
            table.Guesses
            && !table.Offers(Roles.Period)
            && cells.Any()
            && cells.All(text => Tokens.Number(text) < 100 || PeriodHeader.IsYear(text));
        table.Require(countsPeriods ? vague : Roles.Period);
    }

    private static void BindLoss(Binding table)
    {
        if (table.IsNamedByCommand(Roles.Loss) && table.IsNamedByCommand(Roles.Ratio))
        {
            throw ErrorCode.InvalidParameter.Error($"Give -Loss or -Ratio, not both.");
        }

        var onlyRatioHasValues = !table.OffersValues(Roles.Loss) && table.OffersValues(Roles.Ratio);
        var namesRatio =
            table.IsNamedByCommand(Roles.Ratio) || (table.IsNamed(Roles.Ratio) && !table.IsNamed(Roles.Loss));
        var role = namesRatio || !table.Offers(Roles.Loss) || onlyRatioHasValues ? Roles.Ratio : Roles.Loss;
        if (table.Add(role, Need.Required, beside: Roles.Weight) is not null || !table.MustHave(role))
        {
            return;
        }

        // An average that was given as the loss would be divided by its weight a second time.
        var averages = table
            .Spare.ConvertAll(column => table.Header.Meanings[column])
            .FindAll(name => name.Has(Word.Average));
        var advice = averages is [var only]
            ? $"'{only}' looks like an average. If so, give {Remedy.Name(Roles.Ratio, only.Text)}."
            : "Name a column of totals with -Loss, or one of amounts per unit of weight with -Ratio.";
        throw table.Missing(Roles.Loss, "Ratio", advice);
    }
}
