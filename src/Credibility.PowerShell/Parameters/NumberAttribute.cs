using System.Collections;

namespace Credibility.PowerShell;

/// <summary>A number, or numbers, within a range. PowerShell alone would read '0,5' as 5, and let NaN through.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberAttribute(double least = -1e100, double most = 1e100) : ArgumentTransformationAttribute
{
    public double Least { get; } = least;

    public double Most { get; } = most;

    public bool AboveLeast { get; set; }

    public bool BelowMost { get; set; }

    public bool Whole { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Values.Unwrap(inputData) is IEnumerable items and not string
            ? items.Cast<object?>().Select(One).ToArray()
            : One(inputData);

    private double One(object? value)
    {
        var number = Values.Number(value)
            ?? throw new ArgumentTransformationMetadataException(
                $"'{value}' is not a number. Write it with a decimal point, as in 1234.5."
            );
        if (
            number < Least
            || number > Most
            || (AboveLeast && number == Least)
            || (BelowMost && number == Most)
            || (Whole && number != Math.Floor(number))
        )
        {
            var upper =
                number > Most || Most < 1e9 ? Invariant($" and {(BelowMost ? "below" : "at most")} {Most}") : "";
            throw new ArgumentTransformationMetadataException(
                Invariant(
                    $"{number} is out of range: it must be {(Whole ? "a whole number, " : "")}{(AboveLeast ? "above" : "at least")} {Least}{upper}."
                )
            );
        }

        return number;
    }
}
