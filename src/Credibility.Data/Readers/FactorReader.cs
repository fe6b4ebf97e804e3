namespace Credibility.Data;

/// <summary>One table of loss factors: a period, perhaps a component, and any number of factor columns.</summary>
internal sealed class FactorReader(TableReader reader, FactorHeaders headers)
{
    /// <summary>Factors are printed to three or four decimals, so their printed product is off by this share.</summary>
    private const double ProductTolerance = 0.003;

    private readonly List<Role> _factors = [];

    /// <summary>The columns of numbers that are not factors.</summary>
    private readonly List<string> _unused = [];

    /// <summary>For each column that is for one component alone, that component.</summary>
    private readonly Dictionary<Role, string?> _components = [];

    public List<LossFactor> Read(Input input, List<InputSource> sources)
    {
        var table = reader.Read(input, Bind).NotEmpty();
        var goesByRow = table.Labels(IndicationReader.Component)?[0] is not null;
        var names = _factors.ConvertAll(role => role.Name);
        foreach (var role in _factors)
        {
            _components[role] = goesByRow ? null : headers.ComponentOf(role.Name, names);
        }

        foreach (var role in _factors.ToList())
        {
            DropIfProduct(role, table);
        }

        ReportUnusedColumns(table);
        sources.AddRange(table.Sources);
        return [.. _factors.SelectMany(role => FactorsOf(role, table))];
    }

    private void Bind(Binding binding)
    {
        var header = binding.Header;
        _factors.Clear();
        _unused.Clear();
        binding.Require(Roles.Period);
        binding.Add(IndicationReader.Component, Need.IfUsed);
        if (binding.Candidates(Roles.Class).Count > 0)
        {
            throw ErrorCode.ColumnNotFound.Error(
                $"{header.Source} has a column of classes, and factors go by period and component. Remove the column.",
                header.Source
            );
        }

        foreach (var column in binding.Spare)
        {
            // One number is enough, so that a slip among numbers is an error and does not cost the whole column.
            var hasNumbers = header.Sample.Any(row => (CellText.RoughNumber(row.ElementAtOrDefault(column)) ?? 0) != 0);
            if (FactorHeaders.IsFactor(header.Names[column], hasNumbers))
            {
                AddFactor(binding, column);
            }
            else if (hasNumbers)
            {
                _unused.Add(header.Names[column]);
            }
        }

        if (_factors.Count == 0)
        {
            throw ErrorCode.ColumnNotFound.Error(
                $"{header.Source} has no column of factors. Its columns are {header.Listing}.",
                header.Source
            );
        }
    }

    private void AddFactor(Binding binding, int column)
    {
        var source = binding.Header.Source;
        var name = binding.Header.Names[column];
        if (name.Length == 0 || _factors.Exists(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        {
            throw ErrorCode.DuplicateFactor.Error(
                $"{source}: column {column + 1} has no header of its own. Give each factor another name.",
                source
            );
        }

        var role = new Role(name, CellType.Number);
        _factors.Add(role);
        binding.Fields.Add(new(role, column, name, Need.Required));
    }

    /// <summary>A column that is the product of the others would apply them all twice.</summary>
    private void DropIfProduct(Role candidate, Table table)
    {
        var cells = new RoleCells(table);
        var rows = Enumerable.Range(0, table.Count).ToList();
        var component = _components[candidate];
        var others = _factors.FindAll(role => role != candidate && (_components[role] ?? component) == component);
        bool IsProduct(int row)
        {
            var product = others.Aggregate(1.0, (all, role) => all * cells.RequiredNumber(role, row));
            return Math.Abs((cells.RequiredNumber(candidate, row) / product) - 1) <= ProductTolerance;
        }

        var agrees = others.Count > 0 && rows.TrueForAll(IsProduct);
        var isCalledProduct = FactorHeaders.IsCalledProduct(candidate.Name);

        // Agreement with a single other factor, or in a row or two, may be chance.
        var hasSeveralParts = others.Count(role => rows.Exists(row => cells.RequiredNumber(role, row) != 1)) > 1;
        if (agrees && (isCalledProduct || (hasSeveralParts && rows.Count > 2)))
        {
            _factors.Remove(candidate);
            _unused.Add(candidate.Name);
        }
        else if ((agrees && hasSeveralParts) || (isCalledProduct && others.Count > 1))
        {
            var problem = "It is applied as a factor of its own, and may be the product of the others.";
            reader.Doubt(table, Check.DoubtfulColumn, null, candidate, $"{problem} If so, remove it.");
        }
    }

    private void ReportUnusedColumns(Table table)
    {
        var used = _factors.FindAll(role => _components[role] is not { } component || headers.IsReviewed(component));
        var unused = _unused.Concat(_factors.Except(used).Select(role => role.Name)).ToList();
        if (used.Count > 0 && unused.Count > 0)
        {
            var factors = Listed(used.Select(role => role.Name), 20);
            var place = new Location(table.Sources[0].Name);
            reader.Work.Report(
                Diagnostic.Notice(
                    Check.UnusedAmount,
                    $"The factors used are {factors}, and not {Listed(unused)}.",
                    place
                )
            );
        }
    }

    private IEnumerable<LossFactor> FactorsOf(Role role, Table table)
    {
        var cells = new RoleCells(table);
        for (var row = 0; row < table.Count; row++)
        {
            var period = cells.RequiredPeriod(Roles.Period, row);
            var component = _components[role] ?? cells.Label(IndicationReader.Component, row);
            yield return new(period, component, role.Name, cells.RequiredNumber(role, row), table.Where(row))
            {
                IsForOneComponent = _components[role] is not null,
            };
        }
    }
}
