using System.Globalization;
using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <summary>A column of an exhibit. Its values are null, text, numbers, dates or Booleans.</summary>
internal sealed class Column(string name, Func<object, object?> value, IReadOnlyList<object> rows)
{
    private static readonly string[] Ordinals =
    [
        "Period",
        "Year",
        "Line",
        "Seed",
        "At",
        "TestPeriod",
        "FirstPeriod",
        "LastPeriod",
    ];

    public string Name { get; } = name;

    /// <summary>The name as words.</summary>
    public string Header { get; set; } = Words(name);

    public Func<object, object?> Value { get; } = value;

    public string? Formula { get; set; }

    public Func<object, bool>? Applies { get; set; }

    public string? Note { get; set; }

    /// <summary>For a value that comes from a row of another table, which a workbook then refers to.</summary>
    public (ExhibitTable Table, string Column, Func<object, int> Row)? Link { get; set; }

    public bool IsNumeric => Sample.Any(cell => cell is double or decimal);

    /// <summary>A pattern that .NET and spreadsheets read alike. By default it shows about four digits of a typical value.</summary>
    public string Format
    {
        get => field ??= ChooseFormat();
        set;
    }

    /// <summary>Up to a thousand values, evenly spread.</summary>
    public IEnumerable<object?> Sample =>
        Enumerable
            .Range(0, Math.Min(rows.Count, 1000))
            .Select(i => Value(rows[(int)((long)i * rows.Count / Math.Min(rows.Count, 1000))]));

    public static string Words(string name) => Regex.Replace(name, "(?<=[a-z])(?=[A-Z])", " ");

    public static IEnumerable<string> References(string formula) =>
        Regex.Matches(formula, @"\[(\w+)\]").Cast<Match>().Select(match => match.Groups[1].Value);

    public static string Substitute(string formula, Func<string, string> reference) =>
        Regex.Replace(formula, @"\[(\w+)\]", match => reference(match.Groups[1].Value));

    public static object? Simplify(object? cell) =>
        cell switch
        {
            null or DBNull or double.NaN => null,
            string or bool or DateTime or decimal or double => cell,
            IConvertible number and not Enum when number.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Single =>
                number.ToDouble(CultureInfo.InvariantCulture),
            Array items => string.Join(
                "; ",
                items.Cast<object?>().Select(item => Convert.ToString(item, CultureInfo.InvariantCulture))
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };

    /// <summary>A number by itself, to about so many digits.</summary>
    public static string Figure(double? number, int digits = 4) =>
        number is not { } x ? "undefined"
        : double.IsInfinity(x) ? "infinite"
        : x.ToString("#,##0." + new string('#', Decimals(Math.Abs(x), digits)), CultureInfo.InvariantCulture);

    public string Text(object? cell) =>
        cell switch
        {
            null => "",
            bool flag => flag ? "Yes" : "No",
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when double.IsInfinity(number) => "Infinite",
            IFormattable number => number.ToString(Format, CultureInfo.InvariantCulture),
            _ => (string)cell,
        };

    private static int Decimals(double typical, int digits) =>
        typical == 0 ? 0 : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(typical)), 0, 10);

    private string ChooseFormat()
    {
        var sizes = Sample
            .Where(cell => cell is double or decimal)
            .Select(cell => Math.Abs(Convert.ToDouble(cell, CultureInfo.InvariantCulture)))
            .Where(size => size > 0 && !double.IsInfinity(size))
            .OrderBy(size => size)
            .ToArray();
        if (sizes.Length == 0 || Ordinals.Contains(Name))
        {
            return "0";
        }

        // Values that end after a few decimals, as rates and mods do, show no more.
        var typical = sizes[sizes.Length / 3];
        var most = Decimals(
            typical,
            Name.EndsWith("HoldoutLoss", StringComparison.Ordinal) ? 6
                : typical < 1 ? 3
                : 4
        );
        var decimals = Enumerable
            .Range(0, most + 1)
            .First(count => count == most || sizes.All(size => Math.Round(size, count) == size));
        return decimals == 0 ? "#,##0" : "#,##0." + new string('0', decimals);
    }
}
