using System.Runtime.CompilerServices;

namespace Credibility.Reports;

/// <summary>Reads what <see cref="ColumnWriter"/> wrote. A column that the table lacks is null.</summary>
internal sealed class ColumnReader(RunReader file)
{
    public int RowCount { get; } = file.Count();

    [MethodImpl(Hot.Loop)]
    public double[]? Amounts()
    {
        var amounts = file.Flag() ? Uninitialized<double>(RowCount) : null;
        for (var row = 0; row < amounts?.Length; row++)
        {
            amounts[row] = file.Amount();
        }

        return amounts;
    }

    [MethodImpl(Hot.Loop)]
    public int[]? Codes()
    {
        var codes = file.Flag() ? Uninitialized<int>(RowCount) : null;
        long value = 0;
        for (var row = 0; row < codes?.Length; row++)
        {
            value += file.Whole();
            codes[row] = (int)value;
        }

        return codes;
    }

    public NumberColumn Numbers() => new(Amounts());

    public IntegerColumn Integers() => new(Codes());

    public LabelColumn? Labels()
    {
        if (!file.Flag())
        {
            return null;
        }

        var labels = new LabelSet(file.Flag());
        for (var left = file.Count(); left > 0; left--)
        {
            labels.Add(file.Bytes());
        }

        return new(labels, Codes() ?? throw RunReader.NotARun());
    }

    public LabelColumn RequiredLabels() => Labels() ?? throw RunReader.NotARun();
}
