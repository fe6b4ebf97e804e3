using System.Text.Json;

namespace Credibility.Tests;

/// <summary>Agreement with R's actuar 3.3, and the faults of it that the module does not share.</summary>
public class PeerTests
{
    [ReferenceTheory]
    [InlineData("hachemeister-bs-unbiased")]
    [InlineData("hachemeister-bs-iterative")]
    [InlineData("hachemeister-buhlmann")]
    [InlineData("schedulep-wkcomp-1988-1997-bs-unbiased")]
    [InlineData("schedulep-wkcomp-1988-1997-bs-iterative")]
    [InlineData("wisconsin-lossratio-2006-2010-bs-unbiased")]
    [InlineData("workerscomp-y1-7-unbiased")]
    [InlineData("workerscomp-y1-7-iterative")]
    public void Buhlmann_Straub_agrees(string name)
    {
        var (peer, iterative) = (Peer(name), name.EndsWith("iterative", StringComparison.Ordinal));
        var panel = PanelOf(PublicPanels.Of(name));
        var estimates = Estimates(name == "hachemeister-buhlmann" ? panel.Unweighted() : panel, (each, work) =>
            BuhlmannStraub.Fit(each, new() { Estimator = iterative ? Estimator.Iterative : Estimator.Unbiased }, work)
        );
        Near(
            peer.Items("levels")[0].Num("betweenVariance"),
            estimates[0].Model.BetweenVariance,
            iterative ? 1e-6 : 1e-9
        );
        Agree(peer, estimates, iterative ? 1e-6 : 1e-9);
    }

    [ReferenceTheory]
    [InlineData("hachemeister-hier-buhlmann-gisler", HierarchicalEstimator.BuhlmannGisler)]
    [InlineData("hachemeister-hier-ohlsson", HierarchicalEstimator.Ohlsson)]
    [InlineData("hachemeister-hier-iterative", HierarchicalEstimator.Iterative)]
    [InlineData("wisconsin-frequency-hier-buhlmann-gisler", HierarchicalEstimator.BuhlmannGisler)]
    [InlineData("wisconsin-frequency-hier-ohlsson", HierarchicalEstimator.Ohlsson)]
    [InlineData("wisconsin-frequency-hier-iterative", HierarchicalEstimator.Iterative)]
    public void Hierarchies_agree(string name, HierarchicalEstimator estimator)
    {
        var (peer, tolerance) = (Peer(name), estimator == HierarchicalEstimator.Iterative ? 1e-6 : 1e-9);
        var fit = new GroupedFit(PanelOf(PublicPanels.Of(name)), new(), (panel, work) =>
            HierarchicalCredibility.Fit(panel, new(estimator), work)
        );
        Assert.All(peer.Items("levels").Zip(((HierarchicalModel)fit.Models.Single()).Levels), level =>
            Near(level.First.Num("betweenVariance"), level.Second.BetweenVariance, tolerance)
        );
        Agree(peer, [.. fit.UpperLevels, .. fit.Estimates()], tolerance);
    }

    [ReferenceTheory]
    [InlineData(
        "hachemeister-regression-barycenter-unbiased",
        RegressionIntercept.Barycenter,
        Estimator.Unbiased,
        1e-9
    )]
    [InlineData(
        "hachemeister-regression-barycenter-iterative",
        RegressionIntercept.Barycenter,
        Estimator.Iterative,
        1e-6
    )]
    [InlineData("hachemeister-regression-origin", RegressionIntercept.Origin, Estimator.Iterative, 1e-5)]
    public void Regressions_agree(string name, RegressionIntercept intercept, Estimator estimator, double tolerance)
    {
        var peer = Peer(name);
        var estimates = Estimates(PanelOf(PublicPanels.Of(name)), (panel, work) =>
            RegressionCredibility.Fit(panel, new(1, intercept, estimator), work)
        );
        Near(peer.Num("withinVariance"), estimates[0].Model.WithinVariance);
        Assert.All(
            peer.Items("collectiveOriginalBasis").Zip(((RegressionModel)estimates[0].Model).Coefficients),
            pair => Near(pair.First.GetDouble(), pair.Second, tolerance)
        );
        foreach (var (node, estimate) in peer.Items("nodes").Zip(estimates.Cast<RegressionEstimate>()))
        {
            Near(node.Num("premiumAtTime13"), estimate.Estimate, tolerance);
            Assert.All(node.Items("adjustedOriginalBasis").Zip(estimate.Coefficients), pair =>
                Near(pair.First.GetDouble(), pair.Second, tolerance)
            );
        }
    }

    [ReferenceFact]
    public void Conjugate_pairs_agree() => Assert.All(Peer("linear-bayes").Items("cases"), peer =>
        {
            var names = new Dictionary<string, string>
            {
                ["shape"] = "Shape",
                ["rate"] = "Rate",
                ["shape1"] = "Alpha",
                ["shape2"] = "Beta",
                ["mean"] = "Mean",
                ["sd"] = "StandardDeviation",
            };
            var parameters = peer.GetProperty("parameters")
                .EnumerateObject()
                .ToLookup(each => names.ContainsKey(each.Name));
            var estimate = BayesCredibility.Estimate(
                Enum.Parse<Likelihood>(peer.GetProperty("likelihood").GetString()!.Replace(" ", ""), ignoreCase: true),
                parameters[true].ToDictionary(each => names[each.Name], each => each.Value.GetDouble()),
                parameters[false].Select(each => each.Value.GetDouble()).SingleOrDefault(1),
                [.. peer.Items("x").Select(x => x.GetDouble())]
            );
            Near(peer.Num("premium"), estimate.Estimate);
            Near(peer.Num("z"), estimate.Z);
            Near(peer.Num("collectiveMean"), estimate.Complement);
            if (peer.GetProperty("betweenVariance").ValueKind == JsonValueKind.Number)
            {
                Near(peer.Num("betweenVariance"), estimate.Model.BetweenVariance);
                Near(peer.Num("withinVariance"), estimate.Model.WithinVariance);
            }
        });

    [ReferenceTheory]
    [InlineData(HierarchicalEstimator.Ohlsson)]
    [InlineData(HierarchicalEstimator.Iterative)]
    public void Wisconsin_loss_ratios_keep_Z_in_range_and_warn(HierarchicalEstimator estimator)
    {
        var work = new RecordedWork();
        var cells = Public("wisconsin-policy-year.csv")
            .Select(row => new Cell(
                row.Text("EntityType") + "/" + row.Text("Policy"),
                (int)row["Year"],
                row["Premium"],
                row["Loss"]
            ));
        var fit = new GroupedFit(PanelOf(cells), work, (panel, each) =>
            HierarchicalCredibility.Fit(panel, new(estimator), each)
        );
        Assert.All(fit.UpperLevels.Concat(fit.Estimates()), estimate => Assert.InRange(estimate.Z, 0, 1));
        Assert.Contains(work.Warnings, warning => warning.Contains("not positive"));
    }

    private static void Agree(JsonElement peer, CredibilityEstimate[] estimates, double tolerance)
    {
        Near(peer.Num("collectiveMean"), estimates[0].Model.Mean, tolerance);
        Near(peer.Num("withinVariance"), estimates[0].Model.WithinVariance);
        var byKey = estimates.ToDictionary(estimate => string.Join("/", [.. estimate.Parents, estimate.Id]));
        var nodes = peer.Items("levels").SelectMany(level => level.Items("nodes")).ToList();
        Assert.Equal(nodes.Count, estimates.Length);
        foreach (var node in nodes)
        {
            var estimate = byKey[
                string.Join(
                    "/",
                    node.EnumerateObject()
                        .Where(each => char.IsUpper(each.Name[0]))
                        .Select(each => each.Value.ToString())
                )
            ];
            Near(node.Num("mean"), estimate.Observed, tolerance);
            Near(node.Num("z"), estimate.Z, tolerance);
            Near(node.Num("premium"), estimate.Estimate, tolerance);
        }
    }
}

internal static class PublicPanels
{
    public static IEnumerable<Cell> Of(string name) =>
        name.Split('-') switch
        {
            ["hachemeister", var kind, ..] => Public("hachemeister.csv")
                .Select(row => new Cell(
                    (kind == "hier" ? row.Text("Cohort") + "/" : "") + row.Text("State"),
                    (int)row["Quarter"],
                    row["ClaimCount"],
                    row["ClaimCount"] * row["AverageClaim"]
                )),
            ["schedulep", ..] => Public("schedulep-wkcomp.csv")
                .Where(row => row["NetPremium"] > 0)
                .Select(row => new Cell(
                    row.Text("GroupCode"),
                    (int)row["AccidentYear"],
                    row["NetPremium"],
                    row["IncurredLag10"]
                )),
            ["wisconsin", "frequency", ..] => Public("wisconsin-policy-year.csv")
                .Select(row => new Cell(
                    row.Text("EntityType") + "/" + row.Text("Policy"),
                    (int)row["Year"],
                    row["Coverage"] / 1e6,
                    row["ClaimCount"]
                )),
            ["wisconsin", var kind, ..] => Public("wisconsin-policy-year.csv")
                .Select(row => new Cell(
                    row.Text("Policy"),
                    (int)row["Year"],
                    row["Premium"],
                    row[kind == "counts" ? "ClaimCount" : "Loss"]
                )),
            _ => Public("workerscomp.csv")
                .Select(row => new Cell(row.Text("Class"), (int)row["Year"], row["Payroll"], row["Loss"])),
        };
}
