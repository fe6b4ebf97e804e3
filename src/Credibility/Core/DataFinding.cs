namespace Credibility;

public enum FindingSeverity
{
    /// <summary>Worth knowing, and no fault.</summary>
    Information,

    /// <summary>The data can be used, and may be wrong.</summary>
    Warning,

    /// <summary>A command would stop here, or leave a risk unrated.</summary>
    Error,
}

/// <summary>One problem in a table.</summary>
public sealed class DataFinding : ITraceable
{
    internal DataFinding(
        FindingSeverity severity,
        string code,
        string file,
        long? line,
        string? column,
        string message
    ) => (Severity, Code, File, Line, Column, Message) = (severity, code, file, line, column, message);

    public FindingSeverity Severity { get; }

    /// <summary>An error id, or the name of a check.</summary>
    public string Code { get; }

    public string File { get; }

    /// <summary>Null for a problem of the whole table.</summary>
    public long? Line { get; }

    public string? Column { get; }

    public string Message { get; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; set; } = [];

    public override string ToString() =>
        Invariant($"{Severity} {Code}: {File}{(Line is null ? "" : ", line ")}{Line}: {Message}");
}
