using static Credibility.Data.CellType;

namespace Credibility.Data;

/// <summary>The roles that rules or several kinds of table share. Their headers are in words.txt.</summary>
internal static class Roles
{
    // A bureau prints "a" for a class whose rate is set for each risk.
    private static readonly string[] NoRate = ["a", "A", "(a)", "(A)", "*", "**", "--", "---"];

    public static readonly Role Id = Role.Usual("Id", Label);
    public static readonly Role Period = Role.Usual("Period", CellType.Period);
    public static readonly Role Weight = Dollars("Weight");
    public static readonly Role Loss = Dollars("Loss");
    public static readonly Role Ratio = Role.Usual("Ratio", Number);
    public static readonly Role Valuation = Role.Usual("Valuation", Label);
    public static readonly Role Development = Valuation.Under("Development");
    public static readonly Role Within = new("Within column", Label);

    // Payroll and rates.
    public static readonly Role Risk = Id.Under("Risk");
    public static readonly Role Year = Period.Under("Year") with { Type = CellType.Year };
    public static readonly Role PolicyDate = Role.Usual("PolicyDate", Date);
    public static readonly Role ExpirationDate = Role.Usual("ExpirationDate", Date);
    public static readonly Role RatingDate = Role.Usual("RatingDate", Date);
    public static readonly Role PayDate = Role.Usual("PayDate", Date);
    public static readonly Role Employee = Role.Usual("Employee", Label);
    public static readonly Role Class = Role.Usual("Class", Label);
    public static readonly Role State = Role.Usual("State", Label);
    public static readonly Role Payroll = Dollars("Payroll") with { General = Weight.Name };
    public static readonly Role Hours = Dollars("Hours");
    public static readonly Role Expected = Dollars("Expected");
    public static readonly Role ExpectedPrimary = Dollars("ExpectedPrimary");
    public static readonly Role Premium = Dollars("Premium");
    public static readonly Role PriorMod = Role.Usual("PriorMod", Number);
    public static readonly Role DevelopmentShare = Role.Usual("DevelopmentShare", Number);
    public static readonly Role Elr = Role.Usual("ELR", Number) with
    {
        NoPercent = "An ELR is per 100 of payroll: write 4.5 for 4.5% of it.",
        MarksOfNone = NoRate,
    };
    public static readonly Role HourlyElr = Elr.Under("HourlyELR");
    public static readonly Role DRatio = Role.Usual("DRatio", Number) with { MarksOfNone = NoRate };
    public static readonly Role PerCapita = Role.Own("PerCapita", Flag);
    public static readonly Role SplitPoint = Role.Usual("SplitPoint", Number);
    public static readonly Role EffectiveDate = Role.Usual("EffectiveDate", Date);

    // Claims.
    public static readonly Role Claim = Role.Usual("Claim", Label);
    public static readonly Role Accident = Role.Usual("Accident", Label);
    public static readonly Role AccidentDate = Role.Usual("AccidentDate", Date);
    public static readonly Role AccidentYear = Role.Usual("AccidentYear", CellType.Year);
    public static readonly Role InjuryType = Role.Usual("InjuryType", Label);
    public static readonly Role ClaimType = Role.Usual("ClaimType", Label);
    public static readonly Role MedicalOnly = Role.Usual("MedicalOnly", Flag);
    public static readonly Role ClaimCount = Role.Usual("ClaimCount", Number);
    public static readonly Role Disease = Role.Usual("Disease", Flag);
    public static readonly Role Longshore = Role.Usual("Longshore", Flag);
    public static readonly Role Catastrophe = Role.Usual("Catastrophe", Label);
    public static readonly Role Status = Role.Usual("Status", Label);
    public static readonly Role Incurred = Dollars("Incurred") with { General = Loss.Name };
    public static readonly Role Paid = Dollars("Paid");
    public static readonly Role Reserve = Dollars("Reserve");
    public static readonly Role Indemnity = Dollars("Indemnity");
    public static readonly Role Medical = Dollars("Medical");
    public static readonly Role IndemnityPaid = Dollars("IndemnityPaid");
    public static readonly Role MedicalPaid = Dollars("MedicalPaid");
    public static readonly Role IndemnityReserve = Dollars("IndemnityReserve");
    public static readonly Role MedicalReserve = Dollars("MedicalReserve");
    public static readonly Role Expense = Dollars("Expense");
    public static readonly Role Deductible = Dollars("Deductible");

    /// <summary>Expense that a claim's total holds, and that is taken out of it.</summary>
    public static readonly Role IncludedExpense = new("IncludedExpense", Number) { AddsUp = true };

    /// <summary>A recovery to deduct from a claim's total. Only subrogation is deducted without being named.</summary>
    public static readonly Role Recovery = new("Recovery", Number) { AddsUp = true };

    /// <summary>What the reader took out of each claim's total. Only records have these two.</summary>
    public static readonly Role ExpenseRemoved = Role.Own("Expense removed", Number);
    public static readonly Role RecoveryRemoved = Role.Own("Recovery removed", Number);

    /// <summary>What the rules work out: which claim a row is, and its type as shown and as rated.</summary>
    public static readonly Role ClaimIdentity = new("Claim identity", Label);
    public static readonly Role HasIndemnity = new("Has indemnity", Flag);
    public static readonly Role UnsplitReserve = new("Unsplit reserve", Number);
    public static readonly Role TypeShown = new("Type shown", Label);
    public static readonly Role TypeRated = new("Type rated", Label);

    public static readonly Role[] Benefits =
    [
        Indemnity,
        Medical,
        IndemnityPaid,
        MedicalPaid,
        IndemnityReserve,
        MedicalReserve,
    ];

    /// <summary>The roles that add up to a claim's total.</summary>
    public static readonly Role[] ClaimParts = [Paid, Reserve, .. Benefits];

    // Results, and the tables that they are made from.
    public static readonly Role Mod = Role.Usual("Mod", Number);
    public static readonly Role ActualPrimary = Dollars("ActualPrimary");
    public static readonly Role ActualExcess = Dollars("ActualExcess");
    public static readonly Role Weighting = Role.Own("Weighting", Number);
    public static readonly Role Ballast = Role.Own("Ballast", Number);
    public static readonly Role Prediction = Role.Usual("Prediction", Number);
    public static readonly Role Rate = Role.Usual("Rate", Number);
    public static readonly Role Component = Role.Usual("Component", Label);
    public static readonly Role Size = Role.Usual("Size", Number);
    public static readonly Role Survival = Role.Own("Survival", Number);

    /// <summary>The roles whose usual headers show which row is the header.</summary>
    public static readonly Role[] Telltale =
    [
        Id,
        Period,
        Weight,
        Loss,
        Ratio,
        Class,
        Expected,
        ExpectedPrimary,
        AccidentDate,
        Paid,
        Reserve,
        Claim,
        InjuryType,
        ClaimCount,
        Elr,
        DRatio,
        Rate,
        Size,
        Survival,
        ActualPrimary,
        ActualExcess,
        Prediction,
    ];

    private static Role Dollars(string name) => Role.Usual(name, Number) with { AddsUp = true };
}
