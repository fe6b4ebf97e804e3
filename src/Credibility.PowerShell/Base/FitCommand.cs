namespace Credibility.PowerShell;

/// <summary>A cmdlet that fits a credibility model to an experience table.</summary>
public abstract class FitCommand : TableCommand
{
    private protected FitCommand() { }

    /// <summary>A column whose groups are each fitted apart. A group that cannot be fitted is an error for that group alone.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Within { get; set; }

    /// <summary>Gives only the model, and no estimates.</summary>
    [Parameter]
    public SwitchParameter Summary { get; set; }

    private protected Panel ReadPanel(PanelSpec spec) =>
        PanelReader.Read(NewReader(), Tables(), spec with { Within = Within });

    private protected void WriteFit(PanelSpec spec, Func<Panel, Work, Fit> fit, bool allLevels = false)
    {
        var fits = new GroupedFit(ReadPanel(spec), Work, fit);
        WriteAll(
            Summary ? fits.Models
            : allLevels ? fits.UpperLevels.Concat(fits.Estimates())
            : fits.Estimates()
        );
    }
}
