namespace Credibility.Data;

/// <summary>A reason to doubt that a table means what it is read to mean. A command warns of it, and Test-ExperienceData lists it.</summary>
/// <param name="Code">The name of the check.</param>
internal sealed record Caution(string Code, string Source, long? Line, string? Column, string Message);
