namespace Credibility.PowerShell;

/// <summary>A cmdlet that fits a credibility model to an experience table.</summary>
public abstract class FitCommand : TableCommand
{
    private protected FitCommand() { }

    /// <summary>A column whose groups are each fitted separately. A group that cannot be fitted fails alone.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Within { get; set; }

    /// <summary>Gives only the model, and no estimates.</summary>
    [Parameter]
    public SwitchParameter Summary { get; set; }

    /// <summary>The coverage of each estimate's Lower and Upper. The default is 0.95.</summary>
    [Parameter]
    [Number(0, 1, AboveLeast = true, BelowMost = true)]
    public double Confidence { get; set; } = CredibilityModel.DefaultConfidence;

    private protected Panel ReadPanel(PanelSpec spec)
    {
        if (Summary)
        {
            const string Reason = "with -Summary, which gives no estimates";
            Refuse(Reason, nameof(Confidence));
            WarnUnused(Reason, "AllLevels");
        }

        return PanelReader.Read(NewReader(), Tables(), spec with { Within = Within });
    }

    private protected void WriteFit(PanelSpec spec, Func<Panel, Work, Fit> fit, bool allLevels = false) =>
        WriteFitOf(ReadPanel(spec), fit, allLevels);

    private protected void WriteFitOf(Panel panel, Func<Panel, Work, Fit> fit, bool allLevels = false)
    {
        var fits = new GroupedFit(panel, Work, fit, Confidence);
        if (Summary)
        {
            WriteAll(fits.Models);
            return;
        }

        if (allLevels)
        {
            WriteAll(fits.UpperLevels);
        }

        WriteAll(fits.Estimates());
    }
}
