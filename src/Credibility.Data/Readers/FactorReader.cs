using System.Text.RegularExpressions;

namespace Credibility.Data;

/// <summary>One table of loss factors: a period, perhaps a component, and any number of factor columns.</summary>
internal sealed class FactorReader(TableReader reader, IReadOnlyList<string> components)
{
    /// <summary>Factors are printed to three or four decimals, so their printed product is off by this share.</summary>
    private const double ProductTolerance = 0.003;

    private static readonly string[] FactorWords = ["FACTOR", "LDF", "CDF", "DEVELOPMENT", "TREND", "BENEFIT"];
    private static readonly string[] ProductWords = ["TOTAL", "COMBINED", "COMPOSITE", "PRODUCT", "OVERALL", "ALL"];
    private static readonly string[] AgeWords = ["AGE", "MONTHS", "MATURITY", "YEARS", "DATE", "PERIOD", "LAG"];
    private static readonly string[] LabelWords =
    [
        "REPORT",
        "VALUATION",
        "EVALUATION",
        "YEAR",
        "NOTE",
        "NOTES",
        "SOURCE",
    ];

    private readonly List<Role> _factors = [];
    private readonly List<string> _otherHeaders = [];

    public List<LossFactor> Read(Input input, List<InputSource> sources)
    {
        var table = reader.Read(input, Bind).NotEmpty();
        var cells = new RoleCells(table);
        DropProductColumn(table, cells);
        if (_otherHeaders.Count > 0)
        {
            var used = Listed(_factors.Select(role => role.Name), 20);
            reader.Work.Report(
                Diagnostic.Notice(
                    Check.UnusedAmount,
                    $"The factors are {used}. The losses are not multiplied by {Listed(_otherHeaders)}.",
                    new(table.Sources[0].Name)
                )
            );
        }

        sources.AddRange(table.Sources);
        return [.. _factors.SelectMany(role => FactorsOf(role, table, cells))];
    }

    /// <summary>The words of a header in capitals, whether spaces, marks or capitals part them.</summary>
    private static string[] WordsOf(string header) =>
        [
            .. Regex
                .Split(header, @"[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})")
                .Where(word => word.Length > 0)
                .Select(word => word.ToUpperInvariant()),
        ];

    private static bool HasWord(string header, string[] words) => WordsOf(header).Intersect(words).Any();

    private static bool IsFactor(Header header, int column)
    {
        var name = header.Names[column];
        if (HasWord(name, AgeWords) && !HasWord(name, ["FACTOR", "LDF", "CDF"]))
        {
            return false;
        }

        if (HasWord(name, FactorWords))
        {
            return true;
        }

        // One number is enough, so that a slip among numbers is an error and does not cost the whole column.
        return !HasWord(name, LabelWords) && header.Sample.Any(row => Header.Amount(row, column) != 0);
    }

    /// <summary>Indemnity or Medical, where a header or a component is named for one.</summary>
    private static string? BenefitOf(string name)
    {
        var isIndemnity = HasWord(name, ["INDEMNITY", "INDEM", "IND"]);
        var isMedical = HasWord(name, ["MEDICAL", "MED"]);
        if (isIndemnity == isMedical)
        {
            return null;
        }

        return isIndemnity ? "Indemnity" : "Medical";
    }

    private void Bind(Binding binding)
    {
        var header = binding.Header;
        _factors.Clear();
        _otherHeaders.Clear();
        binding.Require(Roles.Period);
        binding.Add(IndicationReader.Component, Need.IfUsed);
        if (binding.Offers(Roles.Class) && binding.Candidates(Roles.Class).Count > 0)
        {
            throw ErrorCode.ColumnNotFound.Error(
                $"{header.Source} has a column of classes, and factors go by period and component. Remove the column.",
                header.Source
            );
        }

        foreach (var column in binding.Spare.Where(column => !header.LooksEmpty(column) || header.Names[column] != ""))
        {
            AddColumn(binding, column);
        }

        if (_factors.Count == 0)
        {
            throw ErrorCode.ColumnNotFound.Error(
                $"{header.Source} has no column of factors. Its columns are {header.Listing}.",
                header.Source
            );
        }
    }

    private void AddColumn(Binding binding, int column)
    {
        var header = binding.Header;
        var name = header.Names[column];
        if (!IsFactor(header, column))
        {
            if (header.Sample.Any(row => Header.Amount(row, column) != 0))
            {
                _otherHeaders.Add(name);
            }

            return;
        }

        if (name.Length == 0 || _factors.Exists(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        {
            throw ErrorCode.DuplicateFactor.Error(
                $"{header.Source}: column {column + 1} has no header of its own. Give each factor another name.",
                header.Source
            );
        }

        var role = new Role(name, CellType.Number);
        _factors.Add(role);
        binding.Fields.Add(new(role, column, name, Need.Required));
    }

    /// <summary>A column that is the product of the others would apply them all twice.</summary>
    private void DropProductColumn(Table table, RoleCells cells)
    {
        var rows = Enumerable.Range(0, table.Count).ToList();
        foreach (var candidate in _factors.ToList())
        {
            var component = ComponentOf(candidate.Name);
            var others = _factors.FindAll(role =>
                role != candidate && (ComponentOf(role.Name) ?? component) == component
            );
            double ProductOfOthers(int row) =>
                others.Aggregate(1.0, (all, role) => all * cells.RequiredNumber(role, row));
            bool IsProduct(int row) =>
                Math.Abs((cells.RequiredNumber(candidate, row) / ProductOfOthers(row)) - 1) <= ProductTolerance;

            var isCalledProduct = HasWord(candidate.Name, ProductWords);
            var movingOthers = others.Count(role => rows.Exists(row => cells.RequiredNumber(role, row) != 1));
            var agrees = others.Count > 0 && rows.TrueForAll(IsProduct);
            if (agrees && (isCalledProduct || (movingOthers > 1 && rows.Count > 2)))
            {
                _factors.Remove(candidate);
                _otherHeaders.Add(candidate.Name);
            }
            else if ((agrees && movingOthers > 1) || (isCalledProduct && others.Count > 1))
            {
                var problem = "It is applied as a factor of its own, and may be the product of the others.";
                reader.Doubt(table, Check.DoubtfulColumn, null, candidate, $"{problem} If so, remove it.");
            }
        }
    }

    private IEnumerable<LossFactor> FactorsOf(Role role, Table table, RoleCells cells)
    {
        for (var row = 0; row < table.Count; row++)
        {
            var ofRow = cells.Label(IndicationReader.Component, row);
            var ofColumn = ofRow is null ? ComponentOf(role.Name) : null;
            var period = cells.RequiredPeriod(Roles.Period, row);
            yield return new(period, ofRow ?? ofColumn, role.Name, cells.RequiredNumber(role, row), table.Where(row))
            {
                IsForOneComponent = ofColumn is not null,
            };
        }
    }

    /// <summary>A column such as Medical Trend is for that component alone.</summary>
    private string? ComponentOf(string header)
    {
        var words = WordsOf(header);
        var named = components
            .Where(component => component != IndicationReader.WholeLoss && !WordsOf(component).Except(words).Any())
            .OrderByDescending(component => component.Length)
            .FirstOrDefault();
        if (named is not null || BenefitOf(header) is not { } benefit)
        {
            return named;
        }

        var alike = components.Where(component => BenefitOf(component) == benefit).ToList();
        var areAllKnown = components.All(component => BenefitOf(component) is not null);
        if (alike.Count > 1 || (alike.Count == 0 && !areAllKnown))
        {
            var remedy = "Give the factors a row for each component, and name it in a column Component.";
            throw ErrorCode.AmbiguousColumn.Error(
                $"It is not clear which of {Listed(components)} the factor '{header}' is for. {remedy}"
            );
        }

        return alike.FirstOrDefault() ?? benefit;
    }
}
