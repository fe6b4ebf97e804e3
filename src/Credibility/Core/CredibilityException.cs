namespace Credibility;

/// <summary>An error from the catalogue. Its message says where, what, and what to do.</summary>
internal sealed class CredibilityException(ErrorCode code, string message, object? target = null) : Exception(message)
{
    public ErrorCode Code { get; } = code;

    /// <summary>The file, Id or group that the error is about.</summary>
    public object? Target { get; } = target;

    public CredibilityException About(string subject, object target) => new(Code, subject + ": " + Message, target);
}

internal static class Errors
{
    public static CredibilityException Error(this ErrorCode code, FormattableString message, object? target = null) =>
        new(code, Invariant(message), target);
}
