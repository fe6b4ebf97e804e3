namespace Credibility.Reports;

/// <summary>
/// A run's file. It holds the rows of its mods and of those that they replaced, so it needs no other run to be shown.
/// </summary>
internal static class RunFormat
{
    public const int Version = 1;

    private const string Signature = "Credibility published run";

    public static void Write(Stream stream, Publication publication)
    {
        var file = new RunWriter(stream);
        file.Text(Signature);
        file.Whole(Version);
        WriteSummary(file, publication.Run);
        if (publication.Terms is { } terms)
        {
            BookFormat.WriteTerms(file, terms);
            BookFormat.WriteRates(file, publication.GoodRates.Rows);
            file.List(publication.GoodRates.ClassesOfEarlierDate, file.Text);
            file.Flag(publication.HasUnusualLosses);
            WriteRisks(file, publication.Risks);
        }

        file.Finish();
    }

    public static PublishedRun ReadSummary(RunReader file, int number)
    {
        if (file.Text() != Signature || file.Whole() != Version || file.Whole() != number)
        {
            throw RunReader.NotARun();
        }

        return new(number, file.Date(DateTimeKind.Utc) ?? default, file.RequiredText())
        {
            RunInForce = file.Optional(),
            EffectiveDate = file.Date(),
            RatingYear = file.Optional(),
            RiskCount = file.Integer(),
            NewCount = file.Integer(),
            ChangedCount = file.Integer(),
            HeldCount = file.Integer(),
            ModifiedPremium = file.Exact(),
            PremiumChange = file.Exact(),
            Findings = new(file.List(() => new RunFinding(file.Text(), ReadCode(file), file.RequiredText()))),
            LargestMoves = new(file.List(() => ReadMove(file))),
            Sources = BookFormat.ReadSources(file),
        };
    }

    /// <summary>What follows the summary of a run that was published.</summary>
    public static Publication ReadRest(RunReader file, PublishedRun run, Func<string, RatingPlan> planOf, Work work)
    {
        var terms = BookFormat.ReadTerms(file);
        var goodRates = new GoodRates(BookFormat.ReadRates(file), file.List(file.RequiredText));
        var hasUnusualLosses = file.Flag();
        return new(run, ReadRisks(file, planOf, work))
        {
            Terms = terms,
            GoodRates = goodRates,
            HasUnusualLosses = hasUnusualLosses,
        };
    }

    private static void WriteSummary(RunWriter file, PublishedRun run)
    {
        file.Whole(run.Run);
        file.Date(run.Time);
        file.Text(run.Plan);
        file.Optional(run.RunInForce);
        file.Date(run.EffectiveDate);
        file.Optional(run.RatingYear);
        file.Whole(run.RiskCount);
        file.Whole(run.NewCount);
        file.Whole(run.ChangedCount);
        file.Whole(run.HeldCount);
        file.Exact(run.ModifiedPremium);
        file.Exact(run.PremiumChange);
        file.List(run.Findings, finding =>
        {
            file.Text(finding.Id);
            file.Text(finding.Code.ToString());
            file.Text(finding.Message);
        });
        file.List(run.LargestMoves, move =>
        {
            file.Text(move.Id);
            file.Exact(move.PriorMod);
            file.Exact(move.Mod);
            file.Exact(move.PremiumChange);
            file.Text(move.MainCause);
        });
        BookFormat.WriteSources(file, run.Sources);
    }

    private static PublishedMove ReadMove(RunReader file) =>
        new(file.RequiredText(), file.RequiredExact(), file.RequiredExact(), file.Exact(), file.RequiredText());

    private static Hold ReadHold(RunReader file, string reason) =>
        new(ReadCode(file), reason) { Figure = file.Flag() ? new(file.Amount(), file.Amount()) : null };

    private static RunFindingCode ReadCode(RunReader file) =>
        Enum.TryParse(file.Text(), out RunFindingCode code) ? code : throw RunReader.NotARun();

    private static void WriteRisks(RunWriter file, IReadOnlyList<PublishedRisk> risks)
    {
        var ratings = risks.Select(risk => risk.Rating).Concat(risks.Select(risk => risk.Earlier).OfType<RiskRating>());
        var books = ratings.GroupBy(rating => rating.Book, rating => rating.Risk).ToList();
        file.List(books, book => BookFormat.Write(file, book.Key, [.. book]));

        var placeOf = Enumerable.Range(0, books.Count).ToDictionary(place => books[place].Key);
        void WriteRating(RiskRating? rating)
        {
            file.Optional(rating is null ? null : placeOf[rating.Book]);
            if (rating is not null)
            {
                file.Exact(rating.Mod);
                file.Exact(rating.ManualPremium);
                file.Whole(rating.Digest);
            }
        }

        file.List(risks, risk => WriteRating(risk.Rating));
        foreach (var risk in risks)
        {
            WriteRating(risk.Earlier);
            file.Text(risk.Hold?.Reason);
            if (risk.Hold is { } hold)
            {
                file.Text(hold.Cause.ToString());
                if (file.Flag(hold.Figure is not null))
                {
                    file.Amount(hold.Figure?.Good);
                    file.Amount(hold.Figure?.Spoiled);
                }
            }
        }
    }

    private static PublishedRisk[] ReadRisks(RunReader file, Func<string, RatingPlan> planOf, Work work)
    {
        var books = file.List(() => BookFormat.Read(file, planOf, work));
        var nextRisk = new int[books.Length];
        RiskRating? ReadRating() =>
            file.Optional() is { } place
                ? new(books[place], nextRisk[place]++, file.RequiredExact(), file.Exact(), file.Whole())
                : null;

        return Array.ConvertAll(file.List(() => ReadRating() ?? throw RunReader.NotARun()), rating => new PublishedRisk(
            rating.Book.Index.Id(rating.Risk),
            rating
        )
        {
            Earlier = ReadRating(),
            Hold = file.Text() is { } reason ? ReadHold(file, reason) : null,
        });
    }
}
