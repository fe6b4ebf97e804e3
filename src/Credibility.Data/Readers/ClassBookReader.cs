using static Credibility.Data.ClassTables;

namespace Credibility.Data;

/// <summary>The payroll and current rate of each class, with its industry group and description.</summary>
internal static class ClassBookReader
{
    public static (List<BookClass> Classes, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs
    )
    {
        var table = reader.Read(inputs, ClassTables.Book).NotEmpty();
        BookClass ClassOf(int row) =>
            new(
                table.RequiredLabel(Class, row),
                table.RequiredNumber(Roles.Payroll, row),
                table.Number(Roles.Rate, row) ?? 0,
                table.Number(BaseRate, row)
            )
            {
                IndustryGroup = table.Label(IndustryGroup, row),
                Description = table.Label(Description, row),
            };

        return (table.Each(ClassOf), table.Sources);
    }
}
