namespace Credibility.PowerShell;

/// <summary>A plan as the text of its file.</summary>
internal static class PlanText
{
    public static string Write(RatingPlan plan) =>
        DataText.Write(
            "A rating plan for the Credibility module. See Get-Help about_Credibility_RatingPlans.",
            plan.Values
        );

    public static RatingPlan Read(string text) => new(DataText.OfPlans.Parse(text));
}
