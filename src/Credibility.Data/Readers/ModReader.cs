namespace Credibility.Data;

/// <summary>
/// Mods as a table, so that last year's, saved with Export-Csv or Export-Clixml, serve as well as fresh ones.
/// </summary>
internal static class ModReader
{
    private static readonly Role Mod = Number("Mod"),
        Weighting = Number("Weighting"),
        Ballast = Number("Ballast");
    private static readonly Role PrimaryCredibility = Number("PrimaryCredibility"),
        ExcessCredibility = Number("ExcessCredibility");

    public static (List<ModFigures> Mods, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IReadOnlyList<Input> inputs
    )
    {
        if (inputs.Count == 0)
        {
            return ([], []);
        }

        var table = reader.Read(inputs, binding =>
        {
            binding.Add(Roles.Risk, Need.IfUsed);
            Array.ForEach([Mod, Roles.Expected, Roles.ExpectedPrimary, Roles.ActualPrimary, Roles.ActualExcess], role =>
                binding.Require(role)
            );
            Array.ForEach([Weighting, Ballast, PrimaryCredibility, ExcessCredibility], role => binding.Add(role));
        });

        var mods = Enumerable
            .Range(0, table.Count)
            .Select(row =>
            {
                double At(Role role) => table.Numbers(role)?[row] ?? double.NaN;
                var stated = !double.IsNaN(At(Weighting) + At(Ballast));
                return !stated && double.IsNaN(At(PrimaryCredibility) + At(ExcessCredibility))
                    ? throw ErrorCode.MissingValue.Error(
                        $"{table.Where(row)}: the mod has neither Weighting and Ballast, nor PrimaryCredibility and ExcessCredibility."
                    )
                    : new ModFigures(
                        table.Labels(Roles.Risk)?[row] ?? "",
                        Money.Of(At(Mod)),
                        At(Roles.Expected),
                        At(Roles.ExpectedPrimary),
                        At(Roles.ActualPrimary),
                        At(Roles.ActualExcess)
                    )
                    {
                        Weights = stated ? (At(Weighting), At(Ballast)) : null,
                        Z = new(At(PrimaryCredibility), At(ExcessCredibility)),
                    };
            });
        return ([.. mods], table.Sources);
    }

    private static Role Number(string name) => Roles.Own(name, CellType.Number);
}
