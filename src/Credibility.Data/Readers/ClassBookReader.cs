namespace Credibility.Data;

/// <summary>The payroll and current rate of each class, with its industry group and description.</summary>
internal static class ClassBookReader
{
    public static readonly Role Class = Roles.Class with { Headers = [.. Roles.Class.Headers, "ID"] };

    private static readonly Role IndustryGroup = new(
        "IndustryGroup",
        CellType.Label,
        "INDUSTRYGROUP",
        "INDGROUP",
        "INDUSTRY",
        "IG",
        "GROUP"
    )
    {
        Ranked = true,
    };

    private static readonly Role Description = new(
        "Description",
        CellType.Text,
        "DESCRIPTION",
        "CLASSDESCRIPTION",
        "PHRASEOLOGY",
        "CLASSPHRASEOLOGY",
        "CLASSNAME",
        "CLASSDESC",
        "DESC"
    )
    {
        Ranked = true,
    };

    public static (List<BookClass> Classes, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs
    )
    {
        var table = reader.Read(inputs, Bind).NotEmpty();
        var cells = new RoleCells(table);
        var classes = Enumerable
            .Range(0, table.Count)
            .Select(row => new BookClass(
                cells.RequiredLabel(Class, row),
                cells.RequiredNumber(Roles.Payroll, row),
                cells.Number(Roles.Rate, row) ?? 0,
                cells.Number(Roles.BaseRate, row)
            )
            {
                IndustryGroup = cells.Label(IndustryGroup, row),
                Description = cells.Label(Description, row),
            });
        return ([.. classes], table.Sources);
    }

    private static void Bind(Binding binding)
    {
        binding.Require(Class);
        binding.Require(Roles.Payroll);
        binding.Add(IndustryGroup);
        binding.Add(Description);

        // A new class has no rate yet, and can take its group's.
        if (binding.Add(Roles.Rate, Need.Required, unless: [IndustryGroup]) is null)
        {
            throw binding.Missing(Roles.Rate);
        }

        binding.Add(Roles.BaseRate, Need.IfUsed);
    }
}
