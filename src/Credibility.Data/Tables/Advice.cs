namespace Credibility.Data;

/// <summary>The parameters that messages advise, written so that they can be pasted into a command.</summary>
internal static class Advice
{
    /// <summary>Text in single quotes. PowerShell takes the curly ones for quotes too.</summary>
    public static string Quoted(string text)
    {
        var escaped = text.Select(c => c is '\'' or (>= '\u2018' and <= '\u201B') ? $"{c}{c}" : $"{c}");
        return $"'{string.Concat(escaped)}'";
    }

    public static string List(IEnumerable<string> texts) => string.Join(", ", texts.Select(Quoted));

    public static string Column(Role role, params string[] headers) => $"-Column @{{ {Entry(role, headers)} }}";

    /// <summary>One key of -Column. With no headers it turns the role off.</summary>
    public static string Entry(Role role, params string[] headers) =>
        $"{role.Name} = {(headers.Length == 0 ? "$null" : List(headers))}";

    public static string Layout(RecordKind kind, string setting) => $"-Layout @{{ Kind = '{kind}'; {setting} }}";

    public static string Unused(RecordKind kind, params string[] headers) => Layout(kind, $"Unused = {List(headers)}");

    public static string Include(RecordKind kind, string header, IEnumerable<string> values) =>
        Layout(kind, $"Include = @{{ {Quoted(header)} = {List(values)} }}");

    /// <summary>An amount as messages show it.</summary>
    public static string Dollars(double amount) =>
        Math.Round(amount, 2) % 1 == 0 ? Invariant($"{amount:N0}") : Invariant($"{amount:N2}");
}
