namespace Credibility.Data;

/// <summary>One employer's own files often have no employer column, or only each year's policy number.</summary>
internal sealed class SingleRisk(Table exposure, Table? claims)
{
    private const string Unnamed = "Employer";

    /// <summary>The employers that the claims name, where they do.</summary>
    private LabelSet? ClaimsEmployers =>
        claims is not null && NamesEmployers(claims) ? claims.Labels(Roles.Risk)?.Labels : null;

    /// <summary>For a table that stands alone: claims that are only being checked, or one risk's totals.</summary>
    public static void NameIfNeeded(Table? table, string? riskName)
    {
        if (table is not null && (riskName is not null || !table.HasLabels(Roles.Risk)))
        {
            Name(table, riskName ?? Unnamed);
        }
    }

    /// <summary>Makes sure that every row has an Id.</summary>
    /// <param name="riskName">The one risk that the user says all rows are of.</param>
    public void GiveIds(string? riskName)
    {
        var id = exposure.HasLabels(Roles.Risk) ? exposure.RequiredField(Roles.Risk) : null;
        if (riskName is not null)
        {
            ReportSeveralEmployers();
            NameAll(riskName);
        }
        else if (id is null && ClaimsEmployers is not { Count: > 1 })
        {
            PossibleEmployers.Report(exposure, claims);
            NameAll(ClaimsEmployers?[0] ?? NameInTitles());
        }
        else if (id is not null && !IsChosen(id) && NoIdSpansYears())
        {
            CombineYearlyIds(id);
        }
        else
        {
            LeadingZeros.Report(exposure, Roles.Risk);
        }

        if (claims is not null)
        {
            GiveClaimsIds(claims);
        }

        RequireIds(exposure);
    }

    /// <summary>A bare Name in a loss run is the claimant's, and a policy number changes each year.</summary>
    private static bool NamesEmployers(Table table) =>
        table.HasLabels(Roles.Risk)
        && table.RequiredField(Roles.Risk).Meaning is { NamesPolicy: false } header
        && !header.Is(Word.VagueId);

    private static void Name(Table table, string name)
    {
        table.SetComputed(Roles.Risk, LabelColumns.Constant(name, table.Count));
        foreach (var part in table.Parts)
        {
            var skipped = part.SetAside.Where(rows => rows.Reason == RowsSetAside.Invalid).Sum(rows => rows.RowCount);
            part.SkippedIds.Clear();
            part.SkippedIds.AddRange(Enumerable.Repeat(name, skipped));
        }
    }

    /// <summary>One of several files may lack the column that the others have.</summary>
    private static void RequireIds(Table table)
    {
        var row = table.Labels(Roles.Risk) is { } ids ? Array.IndexOf(ids.Codes, LabelSet.Blank, 0, table.Count) : 0;
        if (row >= 0 && table.Count > 0)
        {
            var advice = $"Name one with -Id. If all the rows are one employer's, give {Remedy.RiskName()}.";
            throw table.PartOf(row).Binding.Missing(Roles.Risk, advice: advice);
        }
    }

    /// <summary>A saved layout may hold a policy number as the Id only because nothing else was there.</summary>
    private bool IsChosen(Field id) =>
        exposure.Options.Names.Has(Roles.Risk.Name) || (id.IsNamed && !id.Meaning.NamesPolicy);

    private void NameAll(string name)
    {
        Name(exposure, name);
        if (claims is not null)
        {
            Name(claims, name);
        }
    }

    /// <summary>The insured that a report's title names.</summary>
    private string NameInTitles()
    {
        var titles = exposure.Parts.Concat(claims?.Parts ?? []).SelectMany(part => part.Source.Header.Titles);
        var named = titles
            .Select(title => title.Split([':'], 2))
            .FirstOrDefault(parts =>
                parts is [var label, var name] && name.Trim().Length > 0 && new Phrase(label).Is(Word.InsuredTitle)
            );
        return named?[1].Trim() ?? Unnamed;
    }

    private void ReportSeveralEmployers()
    {
        foreach (var table in new[] { exposure, claims }.OfType<Table>().Where(NamesEmployers))
        {
            if (table.Labels(Roles.Risk)?.Labels is { Count: > 1 } ids)
            {
                table.Report(new(Fault.EmployersCombined, ids.Count) { Column = table.HeaderOf(Roles.Risk) });
            }
        }
    }

    private void CombineYearlyIds(Field id)
    {
        var policies = RowKeys.Of(exposure, Roles.Risk).Count;
        var years = Enumerable.Range(0, exposure.Count).Select(exposure.PolicyYear).Distinct().Count();
        var isOneAtATime = RowKeys.Of(exposure, Roles.PolicyDate, Roles.Year).Count == policies && years == policies;
        var isOneRisk = id.Meaning.NamesPolicy && isOneAtATime && ClaimsEmployers is not { Count: > 1 };
        exposure.Report(
            new(isOneRisk ? Fault.YearlyPolicies : Fault.YearsRatedAlone, policies)
            {
                Column = id.Header,
                Remedies = [Remedy.RiskName(), Remedy.Name(Roles.Risk, id.Header)],
            }
        );
        if (isOneRisk)
        {
            NameAll(ClaimsEmployers?[0] ?? NameInTitles());
        }
    }

    private void GiveClaimsIds(Table table)
    {
        var only = exposure.Labels(Roles.Risk)?.Labels is { Count: 1 } employers ? employers[0] : null;
        if (table.Count == 0 || (only is not null && !table.HasLabels(Roles.Risk)))
        {
            Name(table, only ?? Unnamed);
        }
        else if (
            only is not null
            && NamesEmployers(exposure)
            && !NamesEmployers(table)
            && table.Labels(Roles.Risk)?.Labels.Find(only) == LabelSet.Blank
            && !table.Options.Names.Has(Roles.Risk.Name)
        )
        {
            table.Report(
                new(Fault.ClaimsOfOnlyEmployer, only)
                {
                    Column = table.HeaderOf(Roles.Risk),
                    Dollars = new RowAmounts(table).Total,
                    Remedies = [Remedy.RiskName(only)],
                }
            );
            Name(table, only);
        }

        RequireIds(table);
    }

    private bool NoIdSpansYears()
    {
        var ids = exposure.Labels(Roles.Risk) ?? LabelColumn.Of([]);
        var yearOfId = new Dictionary<int, int>();
        for (var row = 0; row < exposure.Count; row++)
        {
            if (
                ids.Code(row) is { } id
                && exposure.PolicyYear(row) is { } year
                && !yearOfId.TryAdd(id, year)
                && yearOfId[id] != year
            )
            {
                return false;
            }
        }

        return yearOfId.Values.Distinct().Skip(1).Any();
    }
}
