namespace Credibility;

internal enum DiagnosticLevel
{
    /// <summary>A detail, which only -Verbose shows.</summary>
    Note,

    /// <summary>A routine warning, such as rows outside the experience period. The result is not in doubt.</summary>
    Notice,

    /// <summary>The data has more than one reasonable reading, and the result depends on which is right.</summary>
    Doubt,

    /// <summary>A row, a risk or a group cannot be used.</summary>
    Error,
}

/// <summary>A place in a table: the whole of it, a row, or a cell.</summary>
/// <param name="Unit">What the source calls a row: line, row or object.</param>
internal sealed record Location(string Source, long? Line = null, string? Column = null, string Unit = "line")
{
    /// <summary>The source itself. Its name will not do, since two folders may each hold a claims.csv.</summary>
    public SourceKey? Key { get; init; }

    public override string ToString()
    {
        var line = Line is null ? "" : Invariant($", {Unit} {Line}");
        var column = Column is null ? "" : $", column '{Column}'";
        return Source + line + column;
    }
}

/// <summary>
/// The one form in which a problem with data is reported. A command writes it to the stream of its level, and
/// Test-ExperienceData lists it. Code decides by <see cref="Level"/> and <see cref="Code"/>, never by the message.
/// </summary>
/// <param name="Code">An <see cref="ErrorCode"/> or a <see cref="Check"/>; null for a remark on the method.</param>
/// <param name="Message">What is wrong and what to do, without the location.</param>
internal sealed record Diagnostic(DiagnosticLevel Level, Enum? Code, string Message)
{
    public Location? Location { get; init; }

    /// <summary>The dollars at stake, by which doubts are put in order.</summary>
    public double Dollars { get; init; }

    /// <summary>The other remedies, which -Verbose and Get-DataLayout add.</summary>
    public string? Detail { get; init; }

    /// <summary>
    /// The fact alone, for a reader who never sees the command. By default it is the message's first sentence.
    /// </summary>
    public string Plain
    {
        get => field ?? FirstSentence(Message);
        init;
    }

    public string InFull => Detail is null ? ToString() : $"{this} {Detail}";

    /// <summary>The file, Id or group that it is about.</summary>
    public object? Target { get; init; }

    /// <summary>Whether it sums up doubts that each risk's own worksheet also has.</summary>
    public bool IsOfKnownRisks { get; init; }

    /// <summary>The sources whose values the message may quote.</summary>
    public IReadOnlyList<SourceKey> DrawnFrom { get; init; } = [];

    public static Diagnostic Of(CredibilityException error) =>
        new(DiagnosticLevel.Error, error.Code, error.Message) { Target = error.Target };

    public static Diagnostic Doubt(Check check, FormattableString message, Location? location = null) =>
        new(DiagnosticLevel.Doubt, check, Invariant(message)) { Location = location };

    public static Diagnostic Notice(Check check, FormattableString message, Location? location = null) =>
        new(DiagnosticLevel.Notice, check, Invariant(message)) { Location = location };

    public static Diagnostic Error(ErrorCode code, FormattableString message, Location? location = null) =>
        new(DiagnosticLevel.Error, code, Invariant(message)) { Location = location };

    /// <summary>As one risk's error. Its message leads with the risk, so the row goes after it.</summary>
    public Diagnostic OfRisk(string? id, string lead)
    {
        var place = Location is null ? "" : $" ({Location})";
        return this with { Message = lead + Message + place, Location = null, Target = id };
    }

    /// <summary>The error that stops a command on account of this.</summary>
    public CredibilityException ToException() =>
        new(Code as ErrorCode? ?? ErrorCode.DoubtfulData, ToString(), Target ?? Location?.Source);

    public override string ToString() => Location is null ? Message : $"{Location}: {Message}";
}
