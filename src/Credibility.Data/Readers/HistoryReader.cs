namespace Credibility.Data;

/// <summary>Rows that already hold a risk's expected, primary and excess losses for a period.</summary>
internal static class HistoryReader
{
    public static bool IsSplit(TableReader reader, Input input)
    {
        bool Split(Header header) =>
            new Binding(header, reader.Options.Names) is var binding
            && binding.Offers(Roles.ActualPrimary)
            && binding.Offers(Roles.ActualExcess);
        try
        {
            using var source = input.Open(new(reader.Options, reader.Work.Quiet()), Split);
            return Split(source.Header);
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.WorksheetNotFound)
        {
            return false;
        }
    }

    public static Panel Read(TableReader reader, IEnumerable<Input> inputs)
    {
        var table = reader.Read(inputs, binding =>
        {
            binding.Require(Roles.Id);
            binding.Require(Roles.Year);
            Bind(binding);
        });
        return PanelReader.Build(
            reader,
            table.NotEmpty(),
            [Roles.Id],
            [Roles.ActualPrimary, Roles.ActualExcess],
            ["ActualPrimary", "ActualExcess"]
        );
    }

    /// <summary>A mod for each risk, from its totals over all its rows.</summary>
    public static IEnumerable<ExperienceMod> Rate(TableReader reader, IEnumerable<Input> inputs, RatingRun run)
    {
        var table = reader
            .Read(inputs, binding =>
            {
                Array.ForEach([Roles.Risk, Roles.Expected, Roles.ActualPrimary, Roles.ActualExcess], role =>
                    binding.Require(role)
                );
                binding.Add(Roles.ExpectedPrimary, Need.IfUsed);
            })
            .NotEmpty();

        run = run with { Sources = [.. table.Sources, .. ((ITraceable)run.Plan).Sources] };
        var ids = table.Labels(Roles.Risk)!;
        foreach (var rows in Enumerable.Range(0, table.Count).GroupBy(row => ids.Codes[row]))
        {
            var id = ids.Labels[rows.Key];
            decimal Sum(Role role) => rows.Sum(row => Money.OrNull(table.Numbers(role), row) ?? 0);
            ExperienceMod? mod = null;
            try
            {
                var primary =
                    table[Roles.ExpectedPrimary] is not null && run.Plan.Rules.UsesDRatios
                        ? Sum(Roles.ExpectedPrimary)
                        : (decimal?)null;
                mod = ModTotals.Rate(
                    run,
                    id,
                    Sum(Roles.Expected),
                    primary,
                    new(Sum(Roles.ActualPrimary), Sum(Roles.ActualExcess))
                );
            }
            catch (CredibilityException fault) when (BookRater.IsRisksOwn(fault))
            {
                reader.Work.Fail(fault.About($"Risk '{id}' is not rated", id));
            }

            if (mod is not null)
            {
                yield return mod;
            }
        }
    }

    /// <summary>Expected losses are the weight.</summary>
    public static void Bind(Binding binding)
    {
        var expected = binding.Require(Roles.Expected);
        binding.Fields[binding.Fields.IndexOf(expected)] = expected with { Role = Roles.Weight };
        binding.Require(Roles.ActualPrimary, beside: Roles.Weight);
        binding.Require(Roles.ActualExcess, beside: Roles.Weight);
    }
}
