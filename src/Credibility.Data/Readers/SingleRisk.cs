namespace Credibility.Data;

/// <summary>One employer's own files often have no employer column, or only each year's policy number.</summary>
internal sealed class SingleRisk(TableReader reader, Table exposure, Table? claims)
{
    private const string Unnamed = "Employer";
    private const string NameIt = "-RiskName 'name'";

    // Columns that divide one employer's payroll.
    private static readonly HashSet<string> WithinAnEmployer = Words.Set(
        "EMPLOYEE EMP EE WORKER DEPARTMENT DEPT JOB DATE MONTH QUARTER QTR BASIS TYPE STATUS AUDIT DESCRIPTION DESC"
    );

    /// <summary>Reads the columns that could hold the employer, in a table that has no Id.</summary>
    public static void Watch(Binding binding)
    {
        if (binding[Roles.Risk] is null)
        {
            binding
                .Spare.FindAll(column => binding.Header.Values(column).Any())
                .ForEach(column => binding.Watch(column, CellType.Label));
        }
    }

    /// <summary>For a table that stands alone: claims that are only being checked, or one risk's totals.</summary>
    public static void NameIfNeeded(Table? table, string? riskName)
    {
        if (table is not null && (riskName is not null || !HasIds(table)))
        {
            Name(table, riskName ?? Unnamed);
        }
    }

    /// <summary>The one doubt about the employer that a layout can settle: a column that may name it.</summary>
    public void ReportWithoutSettling()
    {
        if (!HasIds(exposure))
        {
            ReportPossibleEmployers();
        }
    }

    /// <summary>Makes sure that every row has an Id.</summary>
    /// <param name="riskName">The one risk that the user says all rows are of.</param>
    public void Settle(string? riskName)
    {
        if (riskName is not null)
        {
            ReportSeveralEmployers();
            NameAll(riskName);
        }
        else if (!HasIds(exposure))
        {
            SettleWithoutIds();
        }
        else if (!IsNamed && NoIdSpansYears())
        {
            SettleYearlyIds();
        }
        else
        {
            IdDoubts.ReportLeadingZeros(reader, exposure, Roles.Risk);
        }

        if (claims is not null)
        {
            SettleClaims(claims);
        }

        RequireIds(exposure);
    }

    private bool IsNamed =>
        reader.Options.Names.Has(Roles.Risk.Name)
        || exposure.Parts[0].Layout?.Columns.ContainsKey(Roles.Risk.Name) == true && !IsByPolicy(exposure);

    private static bool HasIds(Table table) => table.Labels(Roles.Risk)?.Labels.Count > 0;

    private static bool IsByPolicy(Table table) =>
        Role.Key(table.HeaderOf(Roles.Risk) ?? "").Contains("POL", StringComparison.Ordinal)
        && !Role.Key(table.HeaderOf(Roles.Risk) ?? "").Contains("HOLDER", StringComparison.Ordinal);

    /// <summary>A bare Name in a loss run is the claimant's, and a policy number changes each year.</summary>
    private static bool NamesEmployers(Table table) =>
        HasIds(table) && !IsByPolicy(table) && Role.Key(table.HeaderOf(Roles.Risk) ?? "") is not ("NAME" or "ID");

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
        var ids = table.Labels(Roles.Risk);
        var row = ids is null ? 0 : Array.IndexOf(ids.Codes, LabelSet.Blank, 0, table.Count);
        if (row >= 0 && table.Count > 0)
        {
            var header = table.PartOf(row).Source.Header;
            var advice = $"Name one with -Id. If all the rows are one employer's, give {NameIt}.";
            throw new Binding(header, new()).Missing(Roles.Risk, advice: advice);
        }
    }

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
                parts is [var label, var name]
                && name.Trim().Length > 0
                && Role.Key(label) is "INSURED" or "NAMEDINSURED" or "EMPLOYER" or "POLICYHOLDER" or "INSUREDNAME"
            );
        return named?[1].Trim() ?? Unnamed;
    }

    private void ReportSeveralEmployers()
    {
        foreach (var table in new[] { exposure, claims }.OfType<Table>().Where(NamesEmployers))
        {
            if (table.Labels(Roles.Risk)?.Labels is { Count: > 1 } ids)
            {
                reader.Notice(
                    table,
                    Check.TableReshaped,
                    null,
                    Roles.Risk,
                    $"Its {ids.Count:N0} values are combined as one risk, as -RiskName says."
                );
            }
        }
    }

    private void SettleWithoutIds()
    {
        var employers = claims is not null && NamesEmployers(claims) ? claims.Labels(Roles.Risk)?.Labels : null;
        if (employers?.Count > 1)
        {
            // The claims are of several employers, so the payroll must say whose it is.
            return;
        }

        ReportPossibleEmployers();
        NameAll(employers?[0] ?? NameInTitles());
    }

    private void ReportPossibleEmployers()
    {
        if (exposure.Fields.FirstOrDefault(MayNameEmployers) is { } field)
        {
            var values = exposure.LabelsOf(field).Labels;
            var dollars = Advice.Dollars(new RowAmounts(exposure).Sum(Enumerable.Range(0, exposure.Count)));
            var fault =
                $"No column is known as the employer, so all rows ({dollars}) are rated as one risk, though "
                + $"'{field.Header}' has {values.Count:N0} values.";
            var remedy =
                $"If it names the employer, give {Binding.Parameter(Roles.Risk, field.Header)}. If not, give {NameIt}.";
            reader.Doubt(exposure, Check.DoubtfulColumn, null, field.Role, $"{fault} {remedy}");
        }
    }

    /// <summary>
    /// A description of the class or the policy says nothing that those do not. An employer's name does.
    /// </summary>
    private bool MayNameEmployers(Field field)
    {
        if (
            field is not { IsWatched: true, Role.Type: CellType.Label }
            || exposure.LabelsOf(field).Labels.Count < 2
            || exposure.Parts[0].Layout?.Headers.Contains(field.Header) == true
        )
        {
            return false;
        }

        var header = exposure.Parts[0].Source.Header;
        var words = Words.OfName(field.Header);
        var isNumber = field.Column < header.Names.Length && header.MayBeNumbers(field.Column);
        var isKey =
            words.Exists(word => word is "ID" or "NO" or "NUMBER" or "NUM" or "KEY" or "CODE" or "FEIN")
            || field.Header.Contains('#');
        var isDetail = words.Exists(WithinAnEmployer.Contains);
        if ((isNumber && !isKey) || isDetail)
        {
            return false;
        }

        bool FollowsFrom(params Role[] roles) =>
            RowKeys.Of(exposure, [.. roles, field.Role]).Count == RowKeys.Of(exposure, roles).Count;
        var isInClaims = claims?.Parts[0].Source.Header.IndexesOf(field.Header).Count > 0;
        var isDescription = !isInClaims && FollowsFrom(Roles.Class, Roles.State);
        return !isDescription && !FollowsFrom(Roles.PolicyDate, Roles.Year);
    }

    private void SettleYearlyIds()
    {
        var header = exposure.HeaderOf(Roles.Risk) ?? "";
        var keep = Binding.Parameter(Roles.Risk, header);
        var policies = RowKeys.Of(exposure, Roles.Risk).Count;
        var isOneAtATime =
            RowKeys.Of(exposure, Roles.PolicyDate, Roles.Year).Count == policies
            && YearsOfRows().Distinct().Count() == policies;
        if (
            IsByPolicy(exposure)
            && isOneAtATime
            && (claims is null || !NamesEmployers(claims) || claims.Labels(Roles.Risk)?.Labels.Count == 1)
        )
        {
            var fault =
                $"Each year has one '{header}', and no column names an employer, so the {policies} policies "
                + "are rated as one risk.";
            reader.Doubt(
                exposure,
                Check.DoubtfulColumn,
                null,
                Roles.Risk,
                $"{fault} If that is right, give {NameIt}. To rate each alone, give {keep}."
            );
            NameAll(
                (claims is not null && NamesEmployers(claims) ? claims.Labels(Roles.Risk)?.Labels[0] : null)
                    ?? NameInTitles()
            );
            return;
        }

        var alone = $"The table has several years, and no '{header}' has more than one, so each year is rated alone.";
        var remedy =
            $"Name the employer's column with -Id, or give {NameIt} if all rows are one employer's. To keep "
            + $"this reading, give {keep}.";
        reader.Doubt(exposure, Check.DoubtfulColumn, null, Roles.Risk, $"{alone} {remedy}");
    }

    private void SettleClaims(Table table)
    {
        var employers = exposure.Labels(Roles.Risk)?.Labels;
        var ids = table.Labels(Roles.Risk)?.Labels;
        if (table.Count == 0)
        {
            Name(table, Unnamed);
        }
        else if (employers?.Count == 1 && !HasIds(table))
        {
            Name(table, employers[0]);
        }
        else if (
            employers?.Count == 1
            && NamesEmployers(exposure)
            && !NamesEmployers(table)
            && ids?.Find(employers[0]) == LabelSet.Blank
            && !reader.Options.Names.Has(Roles.Risk.Name)
        )
        {
            var dollars = Advice.Dollars(new RowAmounts(table).Sum(Enumerable.Range(0, table.Count)));
            var fault =
                $"The claims ({dollars}) name no employer, and are all taken as those of '{employers[0]}', "
                + "the only one with payroll.";
            reader.Doubt(
                table,
                Check.DoubtfulColumn,
                null,
                Roles.Risk,
                $"{fault} If that is right, give -RiskName {Advice.Quoted(employers[0])}."
            );
            Name(table, employers[0]);
        }

        RequireIds(table);
    }

    private IEnumerable<int?> YearsOfRows()
    {
        var years = exposure.IntegerColumn(Roles.Year);
        var dates = exposure.IntegerColumn(Roles.PolicyDate);
        return Enumerable
            .Range(0, exposure.Count)
            .Select(row => years[row] ?? (dates[row] is { } day ? Days.ToDate(day).Year : null));
    }

    private bool NoIdSpansYears()
    {
        var ids = exposure.Labels(Roles.Risk) ?? LabelColumn.Of([]);
        var yearOfId = new Dictionary<int, int>();
        var row = 0;
        foreach (var each in YearsOfRows())
        {
            if (ids.Code(row++) is { } id && each is { } year && !yearOfId.TryAdd(id, year) && yearOfId[id] != year)
            {
                return false;
            }
        }

        return yearOfId.Values.Distinct().Skip(1).Any();
    }
}
