using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Ids that may not tell the entities apart as they seem to.</summary>
internal static class IdDoubts
{
    /// <summary>Such as 0042 and 42, which are one risk if a spreadsheet has dropped the zeros.</summary>
    [MethodImpl(Hot.Loop)]
    public static void ReportLeadingZeros(TableReader reader, Table table, Role role)
    {
        var labels = table.Labels(role)?.Labels;
        var scratch = new byte[8];
        for (var code = 0; code < labels?.Count; code++)
        {
            var bare = labels.StartsWithZero(code) ? labels.Find(WithoutZeros(labels.Bytes(code, scratch))) : code;
            if (bare != code && bare != LabelSet.Blank)
            {
                var fault =
                    $"'{labels[code]}' and '{labels[bare]}' differ only in leading zeros, and are taken as two.";
                reader.Doubt(table, Check.LookalikeId, null, role, $"{fault} If they are one, write them alike.");
                return;
            }
        }
    }

    private static ReadOnlySpan<byte> WithoutZeros(ReadOnlySpan<byte> text)
    {
        while (text is [(byte)'0', _, ..])
        {
            text = text.Slice(1);
        }

        return text;
    }
}
