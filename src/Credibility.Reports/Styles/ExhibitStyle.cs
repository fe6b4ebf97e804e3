namespace Credibility.Reports;

/// <summary>Whom an exhibit is laid out for.</summary>
public enum ExhibitStyle
{
    /// <summary>A section for each kind of result, for an analyst.</summary>
    Technical,

    /// <summary>Class rates and their support, for a reviewer at an insurance department.</summary>
    Filing,
}
