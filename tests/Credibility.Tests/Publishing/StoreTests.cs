using Credibility.Reports;

namespace Credibility.Tests;

public class StoreTests
{
    private readonly Nights _book = new();
    private readonly StoreFolder _folder = NewFolder();

    public StoreTests()
    {
        Add(_book.Publish());
        _book.Claims["A"] += "|2025,g,3500";
    }

    [Fact]
    public void A_kill_at_any_step_leaves_a_whole_run_and_the_next_job_tidies_up()
    {
        // What the folder holds at each moment is what a job that is killed then leaves.
        var left = new List<StoreFolder>();
        var second = _book.Publish();
        using (
            var writer = new StoreWriter(_folder, new()) { Disk = stream => new Disk(stream, () => left.Add(Copy())) }
        )
        {
            writer.Add(second, keep: 1);
        }

        left.Add(Copy());
        Assert.Equal([0.6m, 0.6m, 0.6m, 0.6m, 0.61m, 0.61m, 0.61m], left.Select(ModOfA));
        Assert.Contains(left, folder => folder.Leftovers().Any());

        var third = _book.Publish();
        foreach (var folder in left)
        {
            Add(third, folder, keep: 1);
            Assert.Equal(["run-000003.mods", "store.lock", "store.txt"], Names(folder));
        }
    }

    [Theory]
    [InlineData(1, 0.6)]
    [InlineData(2, 0.6)]
    [InlineData(4, 0.6)]
    [InlineData(5, 0.61)]
    public void A_full_disk_is_an_error_until_the_run_stands(int step, decimal mod)
    {
        var work = new RecordedWork();
        void Fill() => _ = --step == 0 ? throw new IOException("No space left on device.") : 0;
        using var writer = new StoreWriter(_folder, work) { Disk = stream => new Disk(stream, Fill) };
        var error = Record.Exception(() => writer.Add(_book.Publish(), keep: null));

        Assert.Equal(mod, ModOfA(_folder));
        Assert.Equal(mod == 0.6m ? ErrorCode.FileUnwritable : null, (error as CredibilityException)?.Code);
        Assert.Equal(error is null ? 1 : 0, work.Warnings.Count);
        Assert.Empty(_folder.Leftovers());
    }

    [Fact]
    public void A_second_job_is_locked_out_and_a_reader_is_not()
    {
        using (new StoreWriter(_folder, new()))
        {
            Fails(ErrorCode.StoreLocked, () => new StoreWriter(_folder, new()));
            Assert.Equal(0.6m, ModOfA(_folder));
        }

        Add(_book.Publish());
        Assert.Equal(0.61m, ModOfA(_folder));
    }

    [Fact]
    public void Any_damage_to_a_run_is_noticed_and_names_the_last_good_one()
    {
        Add(_book.Publish());
        var random = new Random(7);
        var whole = File.ReadAllBytes(_folder.PathOf(2));
        for (var trial = 0; trial < 60; trial++)
        {
            var bytes = trial % 2 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            if (trial % 2 == 1)
            {
                bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
            }

            File.WriteAllBytes(_folder.PathOf(2), bytes);
            Assert.Contains("last good run is 1", Fails(ErrorCode.StoreDamaged, () => ModOfA(_folder)).Message);
        }

        File.Copy(_folder.PathOf(1), _folder.PathOf(2), overwrite: true);
        Fails(ErrorCode.StoreDamaged, () => ModOfA(_folder));
        File.Delete(_folder.PathOf(2));
        Assert.Contains("run-000002.mods is missing", Fails(ErrorCode.StoreDamaged, () => ModOfA(_folder)).Message);
        Add(_book.Publish());
        Fails(ErrorCode.StoreDamaged, () => Reader(_folder).History());
    }

    [Fact]
    public void The_run_in_force_outlives_the_limit_with_its_holds_and_changes()
    {
        _book.Claims["B"] = "";
        Add(_book.Publish(), keep: 1);
        _book.Rates = "1,10,0.4|2,2,0.4";
        Add(_book.Publish(), keep: 1);
        Add(_book.Publish(), keep: 1);

        var kept = Reader(_folder).InForce()!;
        var line = Assert.Single(PublishedResults.ChangesOf(kept.Risks, new()));
        var held = PublishedResults.ModOf(kept.Risks[1], new());
        Assert.Equal([2, 4], Reader(_folder).History().Select(run => run.Run));
        Assert.Equal(("A", "g", 1m, 3500m), (line.Id, line.Claim, line.Points, line.DifferenceAmount));
        Assert.Equal((true, 1, 70_000m), (held.Held, held.RatedInRun, held.ActualPrimary));
    }

    [Fact]
    public void The_published_mod_stands_where_a_later_version_rates_otherwise()
    {
        var work = new RecordedWork();
        var risk = _book.Risk("A")!;

        Assert.Equal(0.59m, PublishedResults.ModOf(risk with { Rating = risk.Rating with { Mod = 0.59m } }, work).Mod);
        Assert.Contains("at 0.6000", Assert.Single(work.Warnings));
    }

    [Fact]
    public void Every_amount_comes_back_with_all_its_bits()
    {
        var random = new Random(3);
        double[] amounts =
        [
            0,
            -0.01,
            0.1 + 0.2,
            1e300,
            9e14 + 0.25,
            double.Epsilon,
            double.NaN,
            .. Enumerable.Range(0, 30_000).Select(i => Math.Round(Math.Exp(30 * random.NextDouble()), i % 5)),
        ];
        using var stream = new MemoryStream();
        var writer = new RunWriter(stream);
        writer.List(amounts, amount => writer.Amount(double.IsNaN(amount) ? null : amount));
        writer.Text(new('é', 100_000));
        writer.Finish();

        var reader = new RunReader(stream.ToArray());
        Assert.Equal(amounts, reader.List(reader.Amount));
        Assert.Equal(new('é', 100_000), reader.Text());
    }

    [Theory]
    [InlineData(
        typeof(Exposures),
        "Count Id PolicyYear PolicyDate ExpirationDate RatingDate Class State Payroll Hours Expected ExpectedPrimary Premium PriorMod DevelopmentShare PolicyNumber Description Carried",
        "None Totals Locate"
    )]
    [InlineData(
        typeof(Claims),
        "Count Id Incurred PolicyYear PolicyDate AccidentYear AccidentDate Claim Identity Accident InjuryType Traits Catastrophe State Valuation ClaimCount Expense Deductible ExpenseRemoved RecoveryRemoved",
        "None MedicalOnlyDoubts Status Cause Claimant PolicyNumber Details SetAside Locate"
    )]
    [InlineData(
        typeof(ClassRateRow),
        "Class Elr DRatio State PerCapita SplitPoint EffectiveDate Period Description",
        "Location"
    )]
    public void A_new_column_of_a_book_needs_a_place_in_the_format(Type table, string stored, string leftOut) =>
        Assert.Equal($"{stored} {leftOut}".Split(' ').Order(), table.GetProperties().Select(each => each.Name).Order());

    [Fact]
    public void A_file_that_is_held_for_a_moment_is_still_replaced()
    {
        var path = FileOf("old").Path;
        var refusals = 2;
        using (var file = new SafeFile(path))
        {
            file.Stream.Write("new"u8);
            file.Commit(
                (newFile, oldFile, backup) =>
                    File.Replace(refusals-- > 0 ? throw new IOException("In use.") : newFile, oldFile, backup)
            );
        }

        Assert.Equal("new", File.ReadAllText(path));
    }

    private static StoreFolder NewFolder() => new(Path.Combine(Path.GetDirectoryName(FileOf("").Path)!, "store"));

    private static StoreReader Reader(StoreFolder folder) => new(folder, _ => Nights.Plan, new());

    private static decimal ModOfA(StoreFolder folder) =>
        PublishedResults.ModOf(Reader(folder).InForce()!.Risks[0], new()).Mod;

    private static string[] Names(StoreFolder folder) =>
        [.. new DirectoryInfo(folder.FullName).GetFiles().Select(file => file.Name).Order()];

    private void Add(Publication night, StoreFolder? folder = null, int? keep = null)
    {
        using var writer = new StoreWriter(folder ?? _folder, new());
        writer.Add(night, keep);
    }

    /// <summary>A file that the job holds open is copied as empty.</summary>
    private StoreFolder Copy()
    {
        var copy = NewFolder();
        Directory.CreateDirectory(copy.FullName);
        foreach (var name in Names(_folder))
        {
            var isOpen = name == "store.lock" || SafeFile.IsLeftover(name);
            File.WriteAllBytes(
                Path.Combine(copy.FullName, name),
                isOpen ? [] : File.ReadAllBytes(Path.Combine(_folder.FullName, name))
            );
        }

        return copy;
    }

    /// <summary>Takes a step before each write, and another halfway through it.</summary>
    private sealed class Disk(Stream file, Action step) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            step();
            file.Write(buffer, offset, count / 2);
            step();
            file.Write(buffer, offset + (count / 2), count - (count / 2));
        }
    }
}
