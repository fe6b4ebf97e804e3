namespace Credibility.Data;

internal enum CellType
{
    /// <summary>Text that matches ignoring case.</summary>
    Label,

    /// <summary>Text that is kept as it is written.</summary>
    Text,
    Number,
    Period,

    /// <summary>A period in which a date always gives its year.</summary>
    Year,
    Date,
    Flag,
}

/// <summary>What a column is for. With no usual headers, only a user or a rule can name its column.</summary>
internal sealed record Role(string Name, CellType Type)
{
    /// <summary>The usual headers, in order of preference. Of several that fit a number, none is preferred.</summary>
    public WordList Headers { get; init; } = WordList.None;

    /// <summary>Whether a sum over rows means something, as it does for payroll and not for a rate.</summary>
    public bool AddsUp { get; init; }

    /// <summary>Whether it describes a row, as a rating factor does, and does not say whose it is.</summary>
    public bool OnlyDescribes { get; init; }

    /// <summary>A more general name that a user may give it under, as Loss for Incurred.</summary>
    public string? General { get; init; }

    /// <summary>What to write instead, for a role in which a percentage could mean two things.</summary>
    public string? NoPercent { get; init; }

    /// <summary>What a table prints in place of a number that it does not have. Such a cell is a blank.</summary>
    public string[] MarksOfNone { get; init; } = [];

    public WordList Prefixes => Affixes(Word.BeforeAmount, Word.BeforeLabel);

    public WordList Suffixes => Affixes(Word.AfterAmount, Word.AfterLabel);

    /// <summary>A role whose usual headers are the entry of words.txt that has its name.</summary>
    public static Role Usual(string name, CellType type) => new(name, type) { Headers = Lexicon.Named(name) };

    /// <summary>A role that has only its own name for a header.</summary>
    public static Role Own(string name, CellType type) => new(name, type) { Headers = Lexicon.Own(name) };

    /// <summary>The same role, under the headers of another entry.</summary>
    public Role Under(string entry) => this with { Headers = Lexicon.Named(entry) };

    /// <summary>Whether this is the same role as another, whatever headers each is known by.</summary>
    public bool Is(Role other) => Name == other.Name;

    public bool IsAny(params Role[] others) => Array.Exists(others, Is);

    private WordList Affixes(Word ofAmounts, Word ofLabels) =>
        Type switch
        {
            CellType.Number => ofAmounts.List(),
            CellType.Label => ofLabels.List(),
            _ => WordList.None,
        };
}
