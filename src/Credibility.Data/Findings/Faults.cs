namespace Credibility.Data;

/// <summary>
/// The words for everything that the reader's rules find. <see cref="FindingText"/> explains the holes in them.
/// </summary>
internal static partial class Faults
{
    // A source's bytes and formats.
    public static readonly Fault ForeignText = Doubt(
        Check.DoubtfulEncoding,
        "The file is not UTF-8, and is read as Windows-1252, which its text does not look like. "
            + "If labels come out garbled, give -Encoding."
    );

    public static readonly Fault StrayByte = Doubt(
        Check.DoubtfulEncoding,
        "{0:quoted} has a byte that is not UTF-8, so it may not match its other rows. Retype the cell. "
            + "If the whole file is in another encoding, give -Encoding."
    );

    public static readonly Fault OpenDecimalMark = Doubt(
        Check.DoubtfulFormat,
        "{0} It is read with a decimal point. Give {remedy} for 1,234.50, or {remedy} for 1.234,50."
    );

    public static readonly Fault ExportedDates = Doubt(
        Check.DoubtfulFormat,
        "The dates are read with the {0} first, as Export-Csv writes them on this machine, but no date in the file "
            + "shows the order. Give {remedy} for the month first, or {remedy} for the day first."
    );

    public static readonly Fault KeptAsText = Notice(
        Check.DoubtfulFormat,
        "It is kept as text, since its numbers or dates read two ways. Give -Culture to type it."
    );

    public static readonly Fault PartlyRead = Doubt(
        Check.RowLeftOut,
        "The data reader was already on a row, so that row and any before it are missing. Run the query again, "
            + "and do not call Read on its reader."
    );

    // A table's shape.
    public static readonly Fault SheetsJoined = Notice(
        Check.TableReshaped,
        "The sheets {0} are read as one table. Give -WorksheetName to read only one."
    );

    public static readonly Fault LabelsFilledDown = Notice(
        Check.TableReshaped,
        "Each label under {0} is printed once, so a blank cell takes the label above it."
    );

    public static readonly Fault NotData = Notice(Check.RowLeftOut, "This is {0}, and is left out.");

    public static readonly Fault NotDataInAll = Notice(Check.RowLeftOut, "left out {0:row} that {1} not data: {2}.");

    public static readonly Fault InvalidRowsSkipped = Notice(
        Check.RowLeftOut,
        "skipped {0:invalid row}, the first at {1} {2}. -Verbose lists them."
    );

    public static readonly Fault TotalDisagrees = Doubt(
        Check.TotalDisagrees,
        "The total row {0:quoted} says {1}, and its rows add up to {2}. The rows are used. "
            + "Rows may be missing or repeated: export the file again, or correct or delete the total."
    );

    public static readonly Fault TotalsDisagree = Doubt(
        Check.TotalDisagrees,
        TotalDisagrees.Text + " In all, {count:total} disagree."
    );

    public static readonly Fault TotalMissing = Doubt(
        Check.TotalDisagrees,
        "The table does not end with a total row, as {0} says it does, so it may be cut off. Export it again. "
            + "If it is whole, take EndsWithTotal out of the layout."
    );

    // A layout's Include.
    public static readonly Fault RowsNotIncluded = Notice(
        Check.RowLeftOut,
        "left out {extent} whose '{0}' is not {1}: {2}."
    );

    public static readonly Fault NoRowIncluded = Doubt(
        Check.MixedRows,
        RowsNotIncluded.Text + " No row is left. Check the layout's Include."
    );

    public static readonly Fault CompensationNotIncluded = Doubt(
        Check.MixedRows,
        "Include leaves out rows that look like workers' compensation: {0}. If they count, add them to Include. "
            + "If not, add them to the layout's KnownValues, as Get-DataLayout {remedy} does."
    );

    // Headers.
    public static readonly Fault UnitInHeader = Doubt(
        Check.DoubtfulUnit,
        "The numbers, {dollars} in all, are read as they stand and not multiplied by the unit in the header. " + Rescale
    );

    public static readonly Fault UnitInTitle = Doubt(
        Check.DoubtfulUnit,
        "The title says {0:quoted}, and the numbers, {dollars} in all, are read as they stand. " + Rescale
    );

    public static readonly Fault UnitWithoutScale = Doubt(
        Check.DoubtfulUnit,
        "{0:quoted} names a unit, and the numbers, {dollars} in all, are read as they stand. "
            + "Multiply the column out, or take the unit out of the header if it does not matter."
    );

    public static readonly Fault UnknownBrackets = Doubt(
        Check.DoubtfulUnit,
        "The column ({dollars} in all) is read as the {0}, and '{1}' in its header is not understood. "
            + "If it is the whole {0}, in plain units, give {remedy}. If not, name the right column."
    );

    public static readonly Fault RivalAmount = Doubt(
        Check.DoubtfulColumn,
        "{0} is used, and not {1}. If '{2}' is the right one, give {remedy}. To keep this reading, give {remedy}."
    );

    public static readonly Fault MorePayroll = Doubt(
        Check.DoubtfulColumn,
        "{0} is used, and not {1}. If '{2}' is more of the payroll, give {remedy}. To keep this reading, give {remedy}."
    );

    public static readonly Fault RivalDate = Doubt(
        Check.DoubtfulColumn,
        "'{column}' is used, and not '{0}', which differs in {extent}. "
            + "Give {remedy} to use the other, or {remedy} to keep this one."
    );

    public static readonly Fault CauseAsAccident = Doubt(
        Check.DoubtfulColumn,
        "Claims that share a value under '{column}' are limited as one accident. "
            + "If it holds causes, give {remedy}. If not, give {remedy}."
    );

    public static readonly Fault UnreadExpiration = Doubt(
        Check.DoubtfulColumn,
        "'{0}' is not read, since not all of it is dates, so each policy runs for a year or until the next. "
            + "Give {1} to see the bad cells, or {remedy} to go without it."
    );

    // Rows that are not all alike.
    public static readonly Fault SeveralCoverages = Doubt(
        Check.MixedRows,
        "The rows are of several lines of coverage, and all are counted: " + LeaveOrKeep
    );

    public static readonly Fault NoCompensation = Doubt(
        Check.MixedRows,
        "No row is marked as workers' compensation, and all are counted: {0:has}. If some values are to be rated, "
            + "list them under Include in a layout. To keep them all, give {remedy}."
    );

    public static readonly Fault SeveralCurrencies = Doubt(
        Check.MixedRows,
        "Amounts in several currencies are added up: " + LeaveOrKeep
    );

    public static readonly Fault VoidClaims = Doubt(
        Check.MixedRows,
        "Claims that may not be owed are counted: " + LeaveOrKeep
    );

    public static readonly Fault AllVoid = Doubt(
        Check.MixedRows,
        "Every claim has a status that may not be owed, and all are counted: {0:has}. To keep them, give {remedy}."
    );

    public static readonly Fault EstimatedPayroll = Doubt(
        Check.MixedRows,
        "Estimated payroll is added to other payroll of its policy and class: " + LeaveOrKeep
    );

    public static readonly Fault LeadingZeros = Doubt(
        Check.LookalikeId,
        "'{0}' and '{1}' differ only in leading zeros, and are taken as two. If they are one, write them alike."
    );

    private const string Rescale = "Give {remedy} to multiply them, or a Scale of 1 to keep them.";
    private const string LeaveOrKeep = "{0:has}. To leave those out, give {remedy}. To keep them all, give {remedy}.";

    private static Fault Doubt(Enum code, string text) => new(DiagnosticLevel.Doubt, code, text);

    private static Fault Notice(Enum code, string text) => new(DiagnosticLevel.Notice, code, text);

    private static Fault Note(string text) => new(DiagnosticLevel.Note, null, text);

    private static Fault Error(ErrorCode code, string text) => new(DiagnosticLevel.Error, code, text);
}
