using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Credibility.Tests;

/// <summary>
/// Seeded mutations of the project's own samples. Each must give a result or a catalogued error. Set
/// CREDIBILITY_FUZZ_ROUNDS for a longer run.
/// </summary>
public class FuzzTests
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("CREDIBILITY_FUZZ_ROUNDS") ?? "100",
        CultureInfo.InvariantCulture
    );

    private static readonly string[] Pieces =
    [
        .. "\" , ; \n \r \0 - ( ) $ % . 0 1e99 -1e99 99999999999999999999 1/1/9999 2/30/2023 12/31/2200 Total NO.1 # é \u0663 < > & </c> <row> r=\"XFD1048576\" s=\"-1\" t=\"s\"".Split(
            ' '
        ),
        " ",
    ];

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void A_mutated_table_is_rated_or_refused(int seed) => Fuzz(seed, random =>
        {
            var sample = AnyCase(random);
            var text = Mutated(sample.Text, random);
            return (text, () =>
                Assert.All(new RouteReading(sample).Dollars(FileOf(text)), dollars =>
                    Assert.True(double.IsFinite(dollars))
                )
            );
        });

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void A_mutated_table_is_imported_and_surveyed_or_refused(int seed) => Fuzz(seed, random =>
        {
            var sample = AnyCase(random);
            var text = Mutated(sample.Text, random);
            return (text, () => Survey(FileOf(text), sample.Kind));
        });

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void A_workbook_with_mutated_XML_is_read_or_refused(int seed)
    {
        using var book = ZipFile.OpenRead(Sample("book.xlsx"));
        var parts = book
            .Entries.Select(entry => (entry.FullName, Text: new StreamReader(entry.Open()).ReadToEnd()))
            .ToArray();
        Fuzz(seed, random =>
        {
            var changed = parts.ToArray();
            var at = random.Next(parts.Length);
            changed[at].Text = Mutated(parts[at].Text, random);
            return (changed[at].Text, () => Survey(SheetBuilder.Zip(changed), RecordKind.Claim));
        });
    }

    [Theory]
    [InlineData("book.xlsx")]
    [InlineData("book.xls")]
    public void A_workbook_with_mutated_bytes_is_read_or_refused(string name) => Fuzz(1, random =>
        {
            var bytes = File.ReadAllBytes(Sample(name));
            var (at, value) = (random.Next(bytes.Length), (byte)random.Next(256));
            bytes[at] = value;
            return ($"byte {at} = {value}", () => Survey(FileOf(bytes), RecordKind.Claim));
        });

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void A_mutated_cell_is_a_number_a_date_or_neither(int seed) => Fuzz(seed, random =>
        {
            string[] cells =
            [
                "$(1,234.50)",
                "1.234,5%",
                "7/1/2022 - 6/30/2023",
                "1-Apr-21 8:30 PM",
                "FY22/23",
                "2021Q3",
                "03152022",
            ];
            var text = Mutated(cells[random.Next(cells.Length)], random);
            void Parse()
            {
                Assert.True(double.IsFinite(NumberParser.Read(text).Point ?? 0));
                _ = (
                    DateParser.Read(text),
                    DateParser.TermIn(text),
                    PeriodParser.Read([text]),
                    new HeaderMeaning(text).Likely
                );
            }

            return (text, Parse);
        });

    private static string Sample(string name) => Path.Combine(Root, "tests", "Data", name);

    private static ReadingCase AnyCase(Random random) =>
        ReadingCase.All.Values.ElementAt(random.Next(ReadingCase.All.Count));

    private static void Survey(Input input, RecordKind kind)
    {
        var records = RecordTable.Read(new(new(), new()), input, kind);
        records.Columns.ForEach(column => records.Table.Each(column.Shown));
        LayoutSurvey.Of(new(new(), new()), input, kind.BlankLayout("-Set"));
    }

    private static string Mutated(string text, Random random)
    {
        var changed = new StringBuilder(text);
        for (var changes = random.Next(1, 4); changes > 0 && changed.Length > 0; changes--)
        {
            var at = random.Next(changed.Length);
            var length = Math.Min(random.Next(1, random.Next(2) == 0 ? 4 : 60), changed.Length - at);
            var piece = Pieces[random.Next(Pieces.Length)];
            _ = random.Next(4) switch
            {
                0 => changed.Remove(at, length),
                1 => changed.Insert(at, piece),
                2 => changed.Remove(at, length).Insert(at, piece),
                _ => changed.Insert(random.Next(changed.Length), changed.ToString(at, length)),
            };
        }

        return changed.ToString();
    }

    private static void Fuzz(int seed, Func<Random, (string Input, Action Read)> next)
    {
        var random = new Random(seed);
        for (var round = 0; round < Rounds; round++)
        {
            var (input, read) = next(random);
            var error = Record.Exception(read);

            // Every command gives an overflow as the error NumericOverflow.
            Assert.True(error is null or CredibilityException or OverflowException, $"Round {round}: {error}\n{input}");
        }
    }
}
