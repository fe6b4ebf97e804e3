namespace Credibility.Data;

/// <summary>The four kinds of table that have records and layouts, and how a table's kind is told.</summary>
internal static class Kinds
{
    public static TableSchema Schema(this RecordKind kind) =>
        kind switch
        {
            RecordKind.Exposure => ExposureTable.Schema,
            RecordKind.Claim => ClaimTable.Schema,
            RecordKind.Rate => RateTable.Schema,
            _ => ExperienceTable.Schema,
        };

    public static Layout BlankLayout(this RecordKind kind, string name) => new(name, kind, kind.Schema().Roles);

    /// <summary>The kinds of table that an input holds. Only a workbook can hold several.</summary>
    public static List<RecordKind> Of(TableReader reader, Input input)
    {
        if (input is RecordSource records)
        {
            return [records.Table.Kind];
        }

        var options = reader.AmongOthers().Options;
        var opening = options.ForSource(reader.Work.Quiet());
        var headers = input.Headers(opening);
        if (headers.Count <= 1 && LayoutChoice.For(options, input, null, reader.Work) is { } layout)
        {
            return [layout.Kind];
        }

        if (headers is [var only] && SharedForm.Is(only))
        {
            return [RecordKind.Exposure, RecordKind.Claim];
        }

        // A sheet of notes or policies beside a book's tables is none of them, and so looks like experience.
        var kinds = headers
            .Select(header => Detect(new(WideSource.Melted(header, opening) ?? header, options)))
            .Distinct();
        return [.. kinds.Where(kind => kind != RecordKind.Experience).DefaultIfEmpty(RecordKind.Experience)];
    }

    /// <summary>The first kind that fits the headers.</summary>
    public static RecordKind Detect(Binding table)
    {
        var hasWeight = table.Offers(Roles.Weight) || table.IsNamed(Roles.Payroll);
        if (hasWeight && (table.Offers(Roles.Loss) || table.Offers(Roles.Ratio)))
        {
            return RecordKind.Experience;
        }

        // -Weight names the payroll of a table that is known to be exposure, and does not make it one.
        var hasPayroll = table.IsNamed(Roles.Weight) ? table.Header.Has(Roles.Payroll) : PayrollColumns.AreIn(table);
        var hasHours = table.Offers(Roles.Hours) && table.Offers(Roles.Class);
        var hasLoss = table.Offers(Roles.Incurred) || (table.Offers(Roles.Paid) && table.Offers(Roles.Reserve));
        var listsClaims = table.Offers(Roles.Claim) && ClaimAmountColumns.AreIn(table);
        if (!hasLoss && !listsClaims && (hasPayroll || hasHours || table.Offers(Roles.Expected)))
        {
            return RecordKind.Exposure;
        }

        if (table.Offers(Roles.Elr) || (table.Offers(Roles.HourlyElr) && table.Offers(Roles.DRatio)))
        {
            return RecordKind.Rate;
        }

        return !hasWeight && (hasLoss || ClaimAmountColumns.AreIn(table)) ? RecordKind.Claim : RecordKind.Experience;
    }
}
