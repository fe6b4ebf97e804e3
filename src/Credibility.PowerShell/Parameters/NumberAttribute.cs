using System.Collections;

namespace Credibility.PowerShell;

/// <summary>One or more numbers in a range. PowerShell alone would read '0,5' as 5, and let NaN through.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberAttribute(double least = -1e100, double most = 1e100) : ArgumentTransformationAttribute
{
    // A limit this high only guards the arithmetic, so a message gives it only to the user who passes it.
    private const double RemoteLimit = 1e9;

    public double Least { get; } = least;

    public double Most { get; } = most;

    /// <summary>Whether <see cref="Least"/> itself is out of range.</summary>
    public bool AboveLeast { get; set; }

    /// <summary>Whether <see cref="Most"/> itself is out of range.</summary>
    public bool BelowMost { get; set; }

    public bool Whole { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (Values.Unwrap(inputData) is IEnumerable items and not string)
        {
            return items.Cast<object?>().Select(ToNumber).ToArray();
        }

        return ToNumber(inputData);
    }

    private double ToNumber(object? value)
    {
        if (Values.Number(value) is not { } number)
        {
            throw new ArgumentTransformationMetadataException(
                $"'{value}' is not a number. Write it with a decimal point, as in 1234.5."
            );
        }

        if (!IsAllowed(number))
        {
            throw new ArgumentTransformationMetadataException(OutOfRangeMessage(number));
        }

        return number;
    }

    private bool IsAllowed(double number)
    {
        var isTooLow = AboveLeast ? number <= Least : number < Least;
        var isTooHigh = BelowMost ? number >= Most : number > Most;
        var hasUnwantedFraction = Whole && number != Math.Floor(number);
        return !isTooLow && !isTooHigh && !hasUnwantedFraction;
    }

    private string OutOfRangeMessage(double number)
    {
        var kind = Whole ? "a whole number, " : "";
        var lowerBound = AboveLeast ? "above" : "at least";
        var range = Invariant($"{kind}{lowerBound} {Least}");
        if (number > Most || Most < RemoteLimit)
        {
            var upperBound = BelowMost ? "below" : "at most";
            range += Invariant($" and {upperBound} {Most}");
        }

        return Invariant($"{number} is out of range: it must be {range}.");
    }
}
