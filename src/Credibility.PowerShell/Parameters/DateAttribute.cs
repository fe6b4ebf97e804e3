namespace Credibility.PowerShell;

/// <summary>A date, read the same on every machine. Like PowerShell's own [datetime], 4/1/2026 has the month first.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DateAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var text = CellText.Of(Values.Unwrap(inputData));
        var reading = DateParser.Read(text);
        if (!reading.IsDate)
        {
            throw new ArgumentTransformationMetadataException($"'{text}' is not a date. Write it as 2026-04-01.");
        }

        var date = Days.ToDate(reading[DateParser.Settle([reading], []) ?? DateOrder.MonthFirst]);
        if (reading is { IsAmbiguous: true, Dotted: false })
        {
            engineIntrinsics.Host.UI?.WriteWarningLine(
                Invariant($"'{text}' is read as {date:MMMM d, yyyy}. Write {date:yyyy-MM-dd} to leave no doubt.")
            );
        }

        return date;
    }
}
