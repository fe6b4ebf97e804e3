using System.Collections;

namespace Credibility.Data;

/// <summary>Decides which tables of a file to survey, and what is known of each beforehand.</summary>
internal static class LayoutSurveys
{
    /// <summary>The layout of a file's table, or of each kind of table in a workbook.</summary>
    /// <param name="newReader">Gives a reader whose named columns are all still to be used.</param>
    /// <param name="changes">The keys of -Set.</param>
    public static IEnumerable<DataLayout> Of(
        Func<TableReader> newReader,
        Input input,
        RecordKind? kind,
        Dictionary<string, object?> changes
    )
    {
        if (changes.GetValueOrDefault("Kind") is { } stated)
        {
            kind ??= LayoutFormat.Read(new Hashtable { ["Kind"] = stated }, "-Set").Kind;
        }

        var reader = newReader();
        var given = LayoutChoice.For(reader.Options, input, kind, reader.Work);
        kind ??= given?.Kind;
        var kinds = kind is null ? Detect(reader, input, changes) : [kind.Value];
        if (kinds.Count > 1 && changes.Count > 0)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The workbook has {string.Join(" and ", kinds)} tables. Give -Kind to say which -Set is for."
            );
        }

        foreach (var each in kinds)
        {
            var settings = LayoutChanges.Apply(given ?? each.BlankLayout("-Set"), changes);
            yield return Survey(newReader(), input, settings, isKindGuessed: kind is null);
        }
    }

    private static DataLayout Survey(TableReader reader, Input input, Layout settings, bool isKindGuessed)
    {
        try
        {
            return LayoutSurvey.Of(reader, input, settings);
        }
        catch (CredibilityException error) when (isKindGuessed && error.Code == ErrorCode.ColumnNotFound)
        {
            var guess = $"The table was taken to be of the kind {settings.Kind}. If it is not, give -Kind.";
            throw error.Code.Error($"{error.Message} {guess}", error.Target);
        }
    }

    /// <summary>A column that -Set names may be the one that shows the table's kind.</summary>
    private static List<RecordKind> Detect(TableReader reader, Input input, Dictionary<string, object?> changes)
    {
        if (changes.GetValueOrDefault("Columns") is IDictionary columns)
        {
            foreach (
                var (role, headers) in LayoutFormat
                    .Entries(columns)
                    .Where(entry => !reader.Options.Names.Has(entry.Key))
            )
            {
                reader.Options.Names.Add(
                    role,
                    (headers is IList { Count: > 0 } several ? several[0] : headers) as string
                );
            }
        }

        return Kinds.Of(reader, input);
    }
}
