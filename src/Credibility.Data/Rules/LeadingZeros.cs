using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Ids such as 0042 and 42 are one risk if a spreadsheet has dropped the zeros.</summary>
internal static class LeadingZeros
{
    [MethodImpl(Hot.Loop)]
    public static void Report(Table table, Role role)
    {
        var labels = table.Labels(role)?.Labels;
        var scratch = new byte[8];
        for (var code = 0; code < labels?.Count; code++)
        {
            var bare = labels.StartsWithZero(code) ? labels.Find(WithoutZeros(labels.Bytes(code, scratch))) : code;
            if (bare != code && bare != LabelSet.Blank)
            {
                table.Report(new(Fault.LeadingZeros, labels[code], labels[bare]) { Column = table.HeaderOf(role) });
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
