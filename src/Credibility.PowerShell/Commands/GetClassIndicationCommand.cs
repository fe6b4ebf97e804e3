namespace Credibility.PowerShell;

/// <summary>Computes each class's formula pure premium from its payroll and losses.</summary>
/// <remarks>
/// <para>
/// The experience has Class, Period, Payroll and a column of losses for each component, such as indemnity and medical.
/// Each loss is multiplied by every factor of its period and component. The adjusted losses per 100 of payroll are the
/// indicated pure premium. It gets the weight Z, the national pure premium gets at most half of the rest, and the
/// present pure premium gets what remains. Both of those are first scaled to the level of the adjusted losses.
/// </para>
/// <para>
/// Take the present pure premiums from rates that are older than the experience. Rates that were made from the same
/// losses hide the differences between classes, and so understate the credibility (Meyers).
/// </para>
/// <para>
/// A class that is only in -Complement has a Z of 0. Pipe the results to Get-ClassRate.
/// </para>
/// </remarks>
/// <example>
/// Develop and trend indemnity and medical losses, and weight them by Meyers' method.
/// <code>
/// Get-ClassIndication filing-experience.csv -Component Indemnity, Medical -Factor filing-factors.csv `
///     -Complement filing-complement.csv -Correction Iso
/// </code>
/// </example>
/// <example>
/// Weight them as the bureaus do, with a standard for full credibility in each component.
/// <code>
/// Get-ClassIndication filing-experience.csv -Component Indemnity, Medical -Factor filing-factors.csv `
///     -Complement filing-complement.csv -Method Classical -FullStandard 20e6, 12e6 -Exponent 0.4
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ClassIndication")]
[OutputType(typeof(ClassIndication))]
public sealed class GetClassIndicationCommand : TableCommand
{
    /// <summary>Names the columns of losses, which are each weighted apart. The default is Loss.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[] Component { get; set; } = [IndicationReader.WholeLoss];

    /// <summary>
    /// The factors, as paths or objects with Period, perhaps Component, and a column for each factor, such as
    /// Development, Trend and Benefit. Every period needs every factor. By default the losses are taken as they are.
    /// </summary>
    [Parameter]
    public object? Factor { get; set; }

    /// <summary>
    /// The complements, as paths or objects with Class, perhaps Component, and Present: the present pure premium per
    /// 100 of payroll. They may also have National, a second pure premium, with its credibility NationalZ.
    /// </summary>
    [Parameter(Mandatory = true)]
    public object? Complement { get; set; }

    /// <summary>
    /// Chooses how Z is found. BuhlmannStraub, the default, estimates K from the data. Classical needs -FullStandard.
    /// </summary>
    [Parameter]
    public IndicationMethod Method { get; set; }

    /// <summary>Iso corrects the bias of an estimated Z, as Meyers does. The default is None.</summary>
    [Parameter]
    public Correction Correction { get; set; }

    /// <summary>
    /// The expected losses, at the present pure premiums, that earn full credibility. Give one number, one for each
    /// component in order, or a hashtable by component.
    /// </summary>
    [Parameter]
    [NumberOrTable(above: 0)]
    public object? FullStandard { get; set; }

    /// <summary>The power of expected losses over the full standard that gives Z. The default is 0.5.</summary>
    [Parameter]
    [Number(0, 1, AboveLeast = true)]
    public double Exponent { get; set; } = 0.5;

    private protected override void Run()
    {
        var options = Options();
        var factors = Given(nameof(Factor)) ? RequireInputs(nameof(Factor), Factor) : [];
        var complements = RequireInputs(nameof(Complement), Complement);
        var (data, sources) = IndicationReader.Read(NewReader(), Component, Tables(), factors, complements);
        WriteAll(ClassReview.Indications(data, options with { Sources = sources }, Work));
    }

    private IndicationOptions Options()
    {
        Refuse("here: indications are made from losses, which -Component names", nameof(Ratio));
        if (Given(nameof(Component)))
        {
            Refuse("with -Component, which names the columns of losses", nameof(Loss));
        }

        if (Component.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Component.Length)
        {
            throw ErrorCode.InvalidParameter.Error($"-Component names a column twice: {Listed(Component)}.");
        }

        var options = new IndicationOptions { Components = Component, Method = Method };
        if (Method == IndicationMethod.BuhlmannStraub)
        {
            Refuse("without -Method Classical", nameof(FullStandard), nameof(Exponent));
            return options with { Correction = Correction };
        }

        Refuse("with -Method Classical", nameof(Correction));
        return options with { FullStandards = FullStandards(), Exponent = Exponent };
    }

    private Dictionary<string, double> FullStandards()
    {
        double[] standards = Values.Unwrap(FullStandard) switch
        {
            double one => Filled(Component.Length, one),
            double[] several => several,
            Dictionary<string, double> byName
                when Component.All(byName.ContainsKey) && byName.Count == Component.Length => Array.ConvertAll(
                Component,
                name => byName[name]
            ),
            _ => [],
        };
        if (standards.Length != Component.Length)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"-Method Classical needs -FullStandard: one number, or one for each of {Listed(Component)}."
            );
        }

        return Enumerable.Range(0, standards.Length).ToDictionary(i => Component[i], i => standards[i]);
    }
}
