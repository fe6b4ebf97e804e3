using System.Globalization;
using System.Text;

namespace Credibility.Tests;

public class ParserTests
{
    [Theory]
    [InlineData("1,234.50", 1234.5, null)]
    [InlineData("1.234,50", null, 1234.5)]
    [InlineData("1 234,50", null, 1234.5)]
    [InlineData("1\u202F234\u00A0€", 1234.0, 1234.0)]
    [InlineData("1'234.5", 1234.5, null)]
    [InlineData("12,34,567", 1234567.0, null)]
    [InlineData("1,234", 1234.0, 1.234)]
    [InlineData("$1,234", 1234.0, null)]
    [InlineData("(500)", -500.0, -500.0)]
    [InlineData("$ (1,500.25)", -1500.25, null)]
    [InlineData("500-", -500.0, -500.0)]
    [InlineData("\u2212$5", -5.0, -5.0)]
    [InlineData("62%", 0.62, 0.62)]
    [InlineData("1.2E+06", 1.2e6, null)]
    [InlineData(" $ -   ", 0.0, 0.0)]
    [InlineData("0,26", null, 0.26)]
    [InlineData("0,260", null, 0.26)]
    [InlineData("1234,567", null, 1234.567)]
    [InlineData("1,23,4", null, null)]
    [InlineData("12 34", null, null)]
    [InlineData("--5", null, null)]
    [InlineData("(-5)", null, null)]
    [InlineData("5k", null, null)]
    [InlineData("NaN", null, null)]
    [InlineData("1e999", null, null)]
    [InlineData("2021-04-01", null, null)]
    public void A_number_is_read_under_each_format(string text, double? point, double? comma) =>
        Assert.Equal(new(point, comma), NumberParser.Read(text));

    [Theory]
    [InlineData("2021-04-13", "2021-04-13", "2021-04-13")]
    [InlineData("2021-04-13T08:30:00+02:00", "2021-04-13", "2021-04-13")]
    [InlineData("20210413", "2021-04-13", "2021-04-13")]
    [InlineData("44299", "2021-04-13", "2021-04-13")]
    [InlineData("13-Apr-21", "2021-04-13", "2021-04-13")]
    [InlineData("Tuesday, April 13th, 2021", "2021-04-13", "2021-04-13")]
    [InlineData("13APR2021", "2021-04-13", "2021-04-13")]
    [InlineData("4/13/2021 12:00:00 AM", "2021-04-13", null)]
    [InlineData("13.04.2021", null, "2021-04-13")]
    [InlineData("4/1/21", "2021-04-01", "2021-01-04")]
    [InlineData("21-04-01", null, null)]
    [InlineData("2021-02-29", null, null)]
    [InlineData("2021", null, null)]
    public void A_date_is_read_under_each_order(string text, string? monthFirst, string? dayFirst)
    {
        static string? Iso(int? day) => day is null ? null : CellText.Of(Days.ToDate(day));
        Assert.Equal(
            (monthFirst, dayFirst),
            (Iso(DateParser.Read(text).MonthFirst), Iso(DateParser.Read(text).DayFirst))
        );
    }

    [Theory]
    [InlineData("2021|PY2022|AY 2023|FY24|2025.0|2,026", 2021)]
    [InlineData("2010-11|2011-12|2012/2013", 2010)]
    [InlineData("201011|201112|201213", 2010)]
    [InlineData("2011-11|2011-12|2012-01|Feb 2012|Mar-12|2012M04", (12 * 2011) + 10)]
    [InlineData("202111|202112|202201", (12 * 2021) + 10)]
    [InlineData("2021Q3|Q4 2021|2022-Q1|2Q22", (4 * 2021) + 2)]
    [InlineData("20213|20214|20221", (4 * 2021) + 2)]
    [InlineData("-1|0|Year 1", -1)]
    public void Periods_number_on_consecutively(string labels, int first) =>
        Assert.Equal(
            Enumerable.Range(first, labels.Split('|').Length).Cast<int?>(),
            PeriodParser.Read(labels.Split('|'))
        );

    [Fact]
    public void A_period_of_another_kind_is_refused() =>
        Assert.Equal([2021, 2022, null, null, null], PeriodParser.Read(["2021", "2022", "2022Q1", "2021.5", "soon"]));

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void The_quick_ways_agree_with_the_slow_one_and_with_dotnet(int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < 5000; i++)
        {
            var text = new string(
                random.GetItems("0123456789012345678901234567890123456789.:/ \0".AsSpan(), random.Next(17))
            );
            if (
                PlainNumber.TryShort(Encoding.UTF8.GetBytes(text), out var value)
                || PlainNumber.TryDecimal(Encoding.UTF8.GetBytes(text), (byte)'.', out value, out _)
            )
            {
                Assert.Equal(double.Parse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture), value);
                Assert.Equal(value, NumberParser.Read(text).Point);
            }
        }
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("fr-FR")]
    [InlineData("de-CH")]
    [InlineData("en-IN")]
    public void What_a_culture_writes_is_read_back(string name)
    {
        var (culture, random) = (new CultureInfo(name), new Random(1));
        for (var i = 0; i < 2000; i++)
        {
            var number = Math.Round((random.NextDouble() - 0.3) * Math.Pow(10, random.Next(12)), 2);
            Assert.Equal(
                number,
                NumberParser.Read(number.ToString(i % 2 == 0 ? "N2" : "C2", culture))[
                    culture.NumberFormat.NumberDecimalSeparator == "," ? NumberFormat.Comma : NumberFormat.Point
                ]
            );
            var date = new DateTime(1990, 1, 1).AddDays(random.Next(15_000));
            Assert.Equal(
                Days.Of(date),
                DateParser.Read(date.ToString(i % 2 == 0 ? "d" : "G", culture))[DateParser.OrderOf(culture)]
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Mutated_cells_and_headers_never_throw(int seed)
    {
        var random = new Random(seed);
        string[] cells =
        [
            "$(1,234.50)",
            "1.234,5e-3%",
            "US$ 5-",
            "13-Apr-21 08:30 PM",
            "2021-04-13T08:30Z",
            "44299.5",
            "2021Q3",
            "PY 2021-22",
            "Total Incurred (USD)",
            "Loss 2021-22",
            "Grand Total:",
        ];
        for (var i = 0; i < 4000; i++)
        {
            var text = Mutations.Of(cells[i % cells.Length], random);
            var number = NumberParser.Read(text);
            Assert.True(double.IsFinite((number.Point ?? 0) + (number.Comma ?? 0)));
            Assert.Null(
                Record.Exception(() =>
                    (
                        DateParser.Read(text),
                        DateParser.HasTimeOfDay(text),
                        PeriodParser.Read([text, "2021"]),
                        new HeaderMeaning(text).FitsAny(Roles.Telltale),
                        new HeaderMeaning(text).Period?.IsBare,
                        new HeaderMeaning(text).Amount,
                        new HeaderMeaning(text).Unit,
                        new HeaderMeaning(text).IsRatedPay,
                        ClaimTypeCodes.InWords(new(text)),
                        TotalLabel.Subject(text)
                    )
                )
            );
        }
    }
}

internal static class Mutations
{
    public static string Of(string text, Random random)
    {
        const string Pieces = "0123456789,,..;;\t|\"\"'\r\n -/:()%$€eEQT\0İ٣\uD800";
        for (var count = random.Next(1, 5); count > 0; count--)
        {
            var at = random.Next(text.Length + 1);
            var length = Math.Min(random.Next(4) == 0 ? random.Next(30) : 1, text.Length - at);
            text = random.Next(3) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(at, Pieces[random.Next(Pieces.Length)].ToString()),
                _ => text.Insert(at, text.Substring(at, length)),
            };
        }

        return text;
    }
}
