using System.Collections;

namespace Credibility.PowerShell;

/// <summary>What <see cref="NumberAttribute"/> takes, or a hashtable of such numbers by name.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberOrTableAttribute(double above) : ArgumentTransformationAttribute
{
    public double Above { get; } = above;

    /// <returns>A number, an array of numbers, or a dictionary whose names match in any case.</returns>
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var number = new NumberAttribute(Above) { AboveLeast = true };
        if (Values.Unwrap(inputData) is not IDictionary table)
        {
            return number.Transform(engineIntrinsics, inputData);
        }

        var numbers = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in Values.Cells(table))
        {
            if (number.Transform(engineIntrinsics, value) is not double one || !numbers.TryAdd(name, one))
            {
                throw new ArgumentTransformationMetadataException($"Give '{name}' one number.");
            }
        }

        return numbers;
    }
}
