using System.Collections;

namespace Credibility.PowerShell;

/// <summary>A cmdlet that reads tables. An ordinary file needs none of these parameters.</summary>
public abstract class ReaderCommand : CredibilityCommand
{
    private readonly Dictionary<string, InputCollector> _inputs = [];
    private List<Layout>? _layouts;

    private protected ReaderCommand() { }

    /// <summary>
    /// Names the header of any role, as in @{ Payroll = 'Wages'; Class = 'Code' }. Several headers are added up, and
    /// $null says that no column plays the role. See about_Credibility_InputFiles for the roles.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(RoleCompleter))]
    public IDictionary? Column { get; set; }

    /// <summary>
    /// The character between cells, or Tab. By default a comma, semicolon, tab or bar is found from the file.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReaderCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Delimiter { get; set; }

    /// <summary>
    /// The encoding of a file that has no byte order mark, by name or code page. UTF-8, UTF-16 and Windows-1252 are
    /// found without it.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReaderCompleter))]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    /// <summary>
    /// Settles the decimal mark and the order of day and month, as en-US or de-DE does. By default both are found from
    /// the file, never from the machine.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReaderCompleter))]
    [ValidateNotNull]
    public string? Culture { get; set; }

    /// <summary>The sheet of a workbook. By default the only one that has the columns needed.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WorksheetName { get; set; }

    /// <summary>Reads a blank loss or payroll as zero, where it would be an error.</summary>
    [Parameter]
    public SwitchParameter BlankAsZero { get; set; }

    /// <summary>Goes on without bad rows, and warns with their count. -Verbose lists them.</summary>
    [Parameter]
    public SwitchParameter SkipInvalid { get; set; }

    /// <summary>
    /// One or more layouts from Get-DataLayout, or the paths of saved ones. Each serves the table of its kind, about
    /// which nothing is then guessed. A hashtable with a Kind and no Columns only adds its settings.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Layout { get; set; }

    /// <summary>
    /// Stops with the error DoubtfulData where the data has more than one reasonable reading. Routine warnings, such
    /// as rows outside the experience period, do not stop the command.
    /// </summary>
    [Parameter]
    public SwitchParameter Strict { get; set; }

    private protected override bool StopsOnDoubt => Strict;

    /// <summary>Whether the command itself deals with each risk that has a bad cell.</summary>
    private protected virtual bool SkipsBadCellsOfRisks => false;

    /// <summary>A reader with the columns that the user has named.</summary>
    private protected TableReader NewReader(bool named = true)
    {
        var names = new ColumnNames();
        if (named)
        {
            NameColumns(names);
        }

        var options = new ReadOptions
        {
            Delimiter = Delimiter is null ? null : ReadOptions.DelimiterNamed(Delimiter),
            Encoding = ReadEncoding(),
            Culture = Culture is null ? null : ReadOptions.CultureNamed(Culture),
            WorksheetName = WorksheetName,
            BlankAsZero = BlankAsZero,
            SkipInvalid = SkipInvalid,
            SkipsBadCellsOfRisks = SkipsBadCellsOfRisks,
            Names = names,
            Layouts = _layouts ??= Layouts.Resolve(this, Layout),
            NeedsLayout = named,
            RepeatsDoubts = Strict,
        };
        return new(options, Work);
    }

    private protected virtual void NameColumns(ColumnNames names)
    {
        foreach (var (role, value) in Column is null ? [] : Values.Cells(Column))
        {
            var headers = Values.Flatten(value).Select(CellText.Of).ToList();
            if (headers.Count == 0)
            {
                names.TurnOff(role);
            }
            else
            {
                names.AddSum(role, headers);
            }
        }
    }

    /// <summary>The tables in a parameter that takes paths or objects.</summary>
    private protected List<Input> Inputs(string parameter, object? value)
    {
        // A data reader gives its rows once, and a command may look at a parameter twice.
        if (!_inputs.TryGetValue(parameter, out var inputs))
        {
            inputs = new InputCollector(this, "-" + parameter, Work);
            inputs.Add(value);
            _inputs[parameter] = inputs;
        }

        return [.. inputs.Inputs];
    }

    private protected List<Input> RequireInputs(string parameter, object? value)
    {
        var inputs = Inputs(parameter, value);
        if (inputs.Count == 0)
        {
            throw ErrorCode.NoData.Error($"-{parameter} is empty. Give it a path, or objects.");
        }

        return inputs;
    }

    private System.Text.Encoding? ReadEncoding() =>
        Values.Unwrap(Encoding) switch
        {
            null => null,
            System.Text.Encoding given => given,
            var name => Encodings.Named(CellText.Of(name)),
        };
}
