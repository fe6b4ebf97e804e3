namespace Credibility.Data;

/// <summary>What is done to each kind of table beyond reading its roles, and how a table's kind is told.</summary>
internal static class TableKinds
{
    /// <summary>The kinds of table that a file or a set of objects holds. Only a workbook can hold several.</summary>
    public static List<RecordKind> Of(TableReader reader, Input input)
    {
        if (input is RecordSource records)
        {
            return [records.Table.Kind];
        }

        reader.Options.Names.Shared = true;
        var quiet = reader.Quiet();
        var headers = input is FileInput file ? file.Headers(quiet) : [input.Open(quiet, _ => true).Header];
        if (headers.Count <= 1 && LayoutChoice.For(quiet, input, null) is { } layout)
        {
            return [layout.Kind];
        }

        // A sheet of notes or policies beside a book's tables is none of them, and so looks like experience.
        var kinds = headers.Select(header => Of(header, reader.Options)).Distinct().ToList();
        return kinds.FindAll(kind => kind != RecordKind.Experience) is [_, ..] ofBook
            ? ofBook
            : [RecordKind.Experience];
    }

    public static RecordKind Of(Header header, ReadOptions options) =>
        RecordSchema.Detect(new(WideSource.Melted(header, options) ?? header, options.Names));

    /// <summary>Reads the columns that could show that the rows are not all alike.</summary>
    public static void WatchRows(Binding table, RecordKind kind)
    {
        if (kind is RecordKind.Claim or RecordKind.Experience)
        {
            Valuations.Bind(table, kind);
        }

        if (kind != RecordKind.Rate)
        {
            table.BeforeRead.Add(() => WatchSpareColumns(table, kind));
        }
    }

    /// <summary>Leaves one row for each claim, and reports what the rows themselves put in doubt.</summary>
    public static void SettleClaims(TableReader reader, Table claims)
    {
        foreach (var part in claims.Parts.Where(part => part.RowsRead == 0 && part.SetAside.Count == 0))
        {
            const string Message =
                "The table has a header and no rows, so no claim counts. Give -Claim @() if there are none.";
            reader.Report(part, new(DiagnosticLevel.Doubt, ErrorCode.NoData, Message) { Location = part.Source.At() });
        }

        Valuations.KeepLatestClaims(reader, claims);
        GroupedClaims.Count(reader, claims);
        ClaimPartRows.Refuse(claims);
        new MixedRows(reader, claims, RecordKind.Claim).Report();
    }

    /// <param name="run">The rating that it is for; null where none is known.</param>
    public static void SettleExposure(TableReader reader, Table exposure, RatingRun? run)
    {
        FiscalYears.Settle(reader, exposure, run);
        new MixedRows(reader, exposure, RecordKind.Exposure).Report();
    }

    /// <param name="entity">The roles that tell one entity from another.</param>
    public static void SettleExperience(TableReader reader, Table table, IEnumerable<Role> entity)
    {
        // A fit that pools its periods only watches them.
        var period = table.FieldOf(Roles.Period)
            ?? table.Fields.FirstOrDefault(field => field is { IsWatched: true, Role.Type: CellType.Period });
        if (period is not null)
        {
            Valuations.KeepLatestOfTriangle(reader, table, [.. entity, period.Role]);
        }

        new MixedRows(reader, table, RecordKind.Experience).Report();
    }

    /// <summary>Binds every role that some command could use.</summary>
    public static void BindForSurvey(Binding table, RecordKind kind)
    {
        if (kind == RecordKind.Experience)
        {
            RecordSchema.Bind(table, kind);
        }
        else
        {
            BookRoles.Bind(table, kind, null, exposureIsByAccidentYear: false);
            foreach (var role in BookRoles.Of(kind).Where(role => table[role] is null && table.OffersOne(role)))
            {
                table.Add(role);
            }
        }

        // Which rates are needed is not known without the payroll.
        table.NeedsClass = kind == RecordKind.Rate ? _ => false : null;
        WatchRows(table, kind);
    }

    /// <summary>Makes the checks that a command would, as far as they need no other table.</summary>
    public static void CheckAlone(TableReader reader, Table table, RecordKind kind)
    {
        if (kind == RecordKind.Claim)
        {
            SettleClaims(reader, table);
            InjuryTypes.Of(reader, table).Doubts.ForEach(doubt => reader.Report(table.Parts[0], doubt));
        }
        else if (kind == RecordKind.Exposure)
        {
            SettleExposure(reader, table.NotEmpty(), run: null);
            new SingleRisk(reader, table, null).ReportWithoutSettling();
            RepeatedPremium.CountOnce(reader, table);
        }
        else if (kind == RecordKind.Experience)
        {
            SettleExperience(reader, table, [Roles.Id]);
        }
    }

    private static void WatchSpareColumns(Binding table, RecordKind kind)
    {
        MixedRows.Watch(table, kind);
        if (kind == RecordKind.Claim)
        {
            InjuryTypes.Watch(table);
        }
        else if (kind == RecordKind.Exposure)
        {
            SingleRisk.Watch(table);
        }
        else if (
            table[Roles.Valuation] is not null
            && table[Roles.Period] is null
            && table.Candidates(Roles.Period) is [var period, ..]
        )
        {
            table.Watch(period, CellType.Period);
        }
    }
}
