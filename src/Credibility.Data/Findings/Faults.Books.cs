namespace Credibility.Data;

internal static partial class Faults
{
    // Who the risks are.
    public static readonly Fault PolicyAsId = Doubt(
        Check.DoubtfulColumn,
        "Each '{column}' is rated as a risk of its own, and {0:quoted} under '{1}' has several. "
            + "Give {remedy} to rate each employer, or {remedy} to keep this reading."
    );

    public static readonly Fault PossibleEmployers = Doubt(
        Check.DoubtfulColumn,
        "No column is known as the employer, so all rows ({dollars}) are rated as one risk, though '{column}' has "
            + "{0:value}. If it names the employer, give {remedy}. If not, give {remedy}."
    );

    public static readonly Fault YearlyPolicies = Doubt(
        Check.DoubtfulColumn,
        "Each year has one '{column}', and no column names an employer, so the {0:policy} are rated as one risk. "
            + "If that is right, give {remedy}. To rate each alone, give {remedy}."
    );

    public static readonly Fault YearsRatedAlone = Doubt(
        Check.DoubtfulColumn,
        "The table has several years, and no '{column}' has more than one, so each year is rated alone. Name the "
            + "employer's column with -Id, or give {remedy} if all rows are one employer's. "
            + "To keep this reading, give {remedy}."
    );

    public static readonly Fault ClaimsOfOnlyEmployer = Doubt(
        Check.DoubtfulColumn,
        "The claims ({dollars}) name no employer, and are all taken as those of '{0}', the only one with payroll. "
            + "If that is right, give {remedy}."
    );

    public static readonly Fault EmployersCombined = Notice(
        Check.TableReshaped,
        "Its {0:value} are combined as one risk, as -RiskName says."
    );

    // Payroll and rates.
    public static readonly Fault FiscalYear = Doubt(
        Check.FiscalYear,
        "'{0}' is taken to start in the year that it names, as is each fiscal year ({dollars} in all). "
            + "If it ends in that year, give {remedy}. If it starts in it, give {remedy}."
    );

    public static readonly Fault PremiumCountedOnce = Notice(
        Check.RepeatedPremium,
        "The same premium stands on each class row of {0:policy}, and is counted once for each, "
            + "which leaves out {dollars}."
    );

    public static readonly Fault PremiumGivenBothWays = Doubt(
        Check.RepeatedPremium,
        PremiumCountedOnce.Text
            + " In {1:other} it differs by row, and is added up. "
            + "Give the premium the same way throughout: by class, or once for each policy."
    );

    public static readonly Fault RateOfOtherSpelling = Note(
        "Class '{0}' takes the rate of '{1}', the only one with its digits."
    );

    public static readonly Fault RateTooHigh = Doubt(
        Check.ImplausibleRate,
        "Class '{0}' has an ELR of {1}, which is too high for 100 of payroll. Its expected losses are taken as "
            + "{dollars}, and would be {2} if it were per person. If it is, write the class as {0}P in the rates. "
            + "Or add a PerCapita column of Y and N. The classes with such an ELR are {3}."
    );

    public static readonly Fault RatesPerHour = Doubt(
        Check.ImplausibleRate,
        "The header says that the rates are per hour, and no hours are rated. "
            + "Name the column of rates per 100 of payroll with {0}."
    );

    public static readonly Fault UnusedRate = Note("Left out, since no payroll has its class: {0}");

    public static readonly Fault UnknownStates = Doubt(
        Check.PlanValue,
        "No state has the code or name {0}, so its {count} will not serve the state that was meant. "
            + "If that is a slip, correct it. If it is right, give {remedy}."
    );

    // Triangles and histories.
    public static readonly Fault FallingLosses = Doubt(
        Check.SeveralValuations,
        "The losses fall as '{column}' rises, so they may be increments. They are read as losses to date. "
            + "If they are increments, give the table as losses to date. If not, give {remedy}."
    );

    public static readonly Fault WeightGivenOnce = Doubt(
        Check.SeveralValuations,
        "Each period has its weight at one '{column}' only, so its losses may be to date or increments. They are "
            + "read as losses to date. If they are, give {remedy}. If they are increments, give {remedy}."
    );

    public static readonly Fault RepeatedPayroll = Doubt(
        Check.DuplicateRow,
        "Class '{0}' has the same payroll twice in {1}. Such rows were added: {count} with {dollars} of payroll. "
            + "If they are repeats, remove them, or give their payroll once and 0 on the other rows."
    );

    public static readonly Fault SameRow = Notice(Check.DuplicateRow, "The row is the same as {0}.");

    public static readonly Fault SameRowCounted = Notice(
        Check.DuplicateRow,
        "The row is the same as {0}, and both are counted."
    );

    public static readonly Fault NegativeWeight = Error(ErrorCode.NegativeWeight, "{0} has a negative weight ({1}).");

    public static readonly Fault LossWithoutWeight = Error(
        ErrorCode.LossWithoutWeight,
        "{0} has a loss ({1}) and no weight."
    );

    public static readonly Fault PeriodGap = Notice(Check.PeriodGap, "'{0}' has no weight between {1} and {2}.");

    public static readonly Fault WeightJump = Notice(
        Check.WeightJump,
        "{0} has {1}, after {2} in {3}. A digit may have slipped."
    );

    public static readonly Fault RepeatedWeight = Notice(
        Check.RepeatedWeight,
        "{0} has {1} for the third period running. It may be an estimate that was never audited."
    );

    public static readonly Fault DominantCell = Notice(
        Check.DominantCell,
        "{0}, with a ratio of {1:ratio}, makes up {2}% of the variance in the table. "
            + "Check it, or cap large claims before a fit."
    );

    // Factors and complements.
    public static readonly Fault MayBeProduct = Doubt(
        Check.DoubtfulColumn,
        "It is applied as a factor of its own, and may be the product of the others. If so, remove it."
    );

    public static readonly Fault FactorsUsed = Notice(Check.UnusedAmount, "The factors used are {0}, and not {1}.");

    public static readonly Fault NoComponent = Doubt(
        Check.DoubtfulColumn,
        "There is no Component, so each class's pure premium serves for {0} alike. "
            + "Give a row for each component, and name it in a column Component."
    );

    // A plan's tables, and typed worksheets.
    public static readonly Fault BlankState = Doubt(
        Check.PlanValue,
        "This row has no State, so it is for every state, and a state's own row wins over it. "
            + "If it is for one state, fill that in."
    );

    public static readonly Fault ValueDropped = Doubt(
        Check.PlanValue,
        "This row leaves {0} blank, and the one for the date before it does not. "
            + "An earlier value is never carried on. Fill it in if it still holds."
    );

    public static readonly Fault NoPlanValue = Doubt(
        Check.DoubtfulColumn,
        "This is no value of a plan, and is not read. "
            + "If it is one, give it the key's name as its header; if not, remove it."
    );

    public static readonly Fault LinesLost = Doubt(
        Check.UnusedAmount,
        "'{column}' is not read, though it has {extent} with no Incurred. "
            + "If those are claims, give {remedy}. If not, remove the column."
    );
}
