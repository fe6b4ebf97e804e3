namespace Credibility.Reports;

/// <summary>Whom an exhibit is laid out for.</summary>
public enum ExhibitStyle
{
    /// <summary>A section for each kind of result, for an analyst.</summary>
    Technical,

    /// <summary>Class rates and their support, for a reviewer at an insurance department.</summary>
    Filing,

    /// <summary>One employer's mod, what it costs and why it moved, for that employer.</summary>
    Employer,

    /// <summary>What a change of plan does to a book, for those who decide on it.</summary>
    Book,
}
