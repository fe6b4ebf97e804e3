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
    internal DataFinding(FindingSeverity severity, string code, string file, long? line, string? column, string message)
    {
        Severity = severity;
        Code = code;
        File = file;
        Line = line;
        Column = column;
        Message = message;
    }

    public FindingSeverity Severity { get; }

    /// <summary>An error id, or the name of a check.</summary>
    public string Code { get; }

    /// <summary>Empty for a problem of the whole book.</summary>
    public string File { get; }

    /// <summary>Null for a problem of the whole table.</summary>
    public long? Line { get; }

    public string? Column { get; }

    public string Message { get; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; set; } = [];

    public override string ToString() =>
        File.Length == 0
            ? $"{Severity} {Code}: {Message}"
            : $"{Severity} {Code}: {new Location(File, Line)}: {Message}";
}
