namespace Credibility.Data;

/// <summary>The payroll and current rate of each class.</summary>
internal static class ClassBookReader
{
    private static readonly Role Class = Roles.Class with { Headers = [.. Roles.Class.Headers, "ID"] };

    public static (List<BookClass> Classes, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs
    )
    {
        var table = reader
            .Read(inputs, binding =>
            {
                binding.Require(Class);
                binding.Require(Roles.Payroll);
                binding.Require(Roles.Rate);
                binding.Add(Roles.BaseRate, Need.IfUsed);
            })
            .NotEmpty();

        var classes = Enumerable
            .Range(0, table.Count)
            .Select(row => new BookClass(
                table.Labels(Class)![row]!,
                table.Numbers(Roles.Payroll)![row],
                table.Numbers(Roles.Rate)![row],
                Defined(table.Numbers(Roles.BaseRate)?[row] ?? double.NaN)
            ));
        return ([.. classes], table.Sources);
    }
}
