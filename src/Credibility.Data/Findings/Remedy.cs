using System.Collections;

namespace Credibility.Data;

/// <summary>A parameter and its value, which a message writes so that it can be pasted into a command.</summary>
internal sealed record Remedy(string Parameter, object Value)
{
    /// <summary>For the other order of day and month, and then for this one.</summary>
    public static Remedy[] DateOrders(DateOrder taken) =>
        taken == DateOrder.MonthFirst
            ? [new("Culture", "en-GB"), new("Culture", "en-US")]
            : [new("Culture", "en-US"), new("Culture", "en-GB")];

    /// <summary>Several headers are added up.</summary>
    public static Remedy Column(Role role, params string[] headers) =>
        new("Column", new Keywords { [role.Name] = headers });

    public static Remedy TurnOff(params Role[] roles)
    {
        var keys = new Keywords();
        Array.ForEach(roles, role => keys[role.Name] = null);
        return new("Column", keys);
    }

    /// <summary>The shortest way to name a role's column.</summary>
    public static Remedy Name(Role role, string header) =>
        HasOwnParameter(role) ? new(role.Name, header) : Column(role, header);

    public static Remedy RiskName(string name = "name") => new("RiskName", name);

    public static Remedy Layout(RecordKind kind, string key, object value) =>
        new("Layout", new Keywords { ["Kind"] = kind.ToString(), [key] = value });

    public static Remedy Unused(RecordKind kind, params string[] headers) => Layout(kind, "Unused", headers);

    public static Remedy Include(RecordKind kind, string header, IEnumerable<string> values) =>
        Layout(kind, "Include", ByHeader(header, values.ToArray()));

    /// <summary>A change to the layout that is in use, as Get-DataLayout -Set takes it.</summary>
    public static Remedy KnownValues(string header, IEnumerable<string> values) =>
        new("Set", new Keywords { ["KnownValues"] = ByHeader(header, values.ToArray()) });

    public static Dictionary<string, object?> ByHeader(string header, object value) => new() { [header] = value };

    /// <summary>How a user names the role's column, where no column is known to suggest.</summary>
    public static string HowToName(Role role) =>
        HasOwnParameter(role) ? "-" + role.Name : Column(role, "header").ToString();

    /// <summary>Text in single quotes. PowerShell takes the curly ones for quotes too.</summary>
    public static string Quoted(string text) =>
        $"'{string.Concat(text.Select(c => c is '\'' or (>= '\u2018' and <= '\u201B') ? $"{c}{c}" : $"{c}"))}'";

    public override string ToString() => $"-{Parameter} {Literal(Value)}";

    private static bool HasOwnParameter(Role role) =>
        role.IsAny(Roles.Id, Roles.Period, Roles.Weight, Roles.Loss, Roles.Ratio, Roles.Prediction);

    private static string Literal(object? value) =>
        value switch
        {
            null => "$null",
            bool isOn => isOn ? "$true" : "$false",
            string text => Quoted(text),
            Keywords keys => Hashtable(keys, key => key),
            Dictionary<string, object?> entries => Hashtable(entries, Quoted),
            IEnumerable items => string.Join(", ", items.Cast<object>().Select(Literal)),
            _ => Invariant($"{value}"),
        };

    private static string Hashtable(Dictionary<string, object?> entries, Func<string, string> writeKey) =>
        $"@{{ {string.Join("; ", entries.Select(entry => $"{writeKey(entry.Key)} = {Literal(entry.Value)}"))} }}";

    /// <summary>A hashtable whose keys are the module's own words, and so need no quotes.</summary>
    internal sealed class Keywords : Dictionary<string, object?>;
}
