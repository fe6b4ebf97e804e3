using System.Collections;
using System.Globalization;

namespace Credibility.PowerShell;

/// <summary>A cmdlet that reads tables. An ordinary file needs none of these parameters.</summary>
public abstract class ReaderCommand : CredibilityCommand
{
    private protected ReaderCommand() { }

    /// <summary>Names the header of any role, as in @{ Payroll = 'Wages'; Class = 'Code' }; $null says that no column plays it. See about_Credibility_InputFiles for the roles.</summary>
    [Parameter]
    public IDictionary? Column { get; set; }

    /// <summary>The character between cells, or Tab. By default a comma, semicolon, tab or bar is found from the file.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReaderCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Delimiter { get; set; }

    /// <summary>The encoding of a file that has no byte order mark, by name or code page. UTF-8, UTF-16 and Windows-1252 are found without it.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ReaderCompleter))]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    /// <summary>Settles the decimal mark and the order of day and month, as en-US or de-DE does. By default both are found from the file, never from the machine.</summary>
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
    /// Stops with the error DoubtfulData where the data has more than one reasonable reading. Routine warnings, such
    /// as rows outside the experience period, do not stop the command.
    /// </summary>
    [Parameter]
    public SwitchParameter Strict { get; set; }

    private protected override bool StopsOnDoubt => Strict;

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
            Delimiter = Delimiter is null ? null : ReadDelimiter(Delimiter),
            Encoding = Encoding is null
                ? null
                : Values.Unwrap(Encoding) as System.Text.Encoding ?? Encodings.Named(Encoding.ToString()!),
            Culture = Culture is null ? null : ReadCulture(Culture),
            WorksheetName = WorksheetName,
            BlankAsZero = BlankAsZero,
            SkipInvalid = SkipInvalid,
            Names = names,
        };
        return new(options, Work);
    }

    private protected virtual void NameColumns(ColumnNames names)
    {
        foreach (var (role, header) in Column is null ? [] : PlanValues.Entries(Column)!)
        {
            switch (Values.Flatten(header).ToList())
            {
                case []:
                    names.TurnOff(role);
                    break;
                case [var one]:
                    names.Add(role, CellText.Of(one));
                    break;
                default:
                    throw ErrorCode.InvalidParameter.Error(
                        $"-Column gives {role} several headers, and a role has one column. Amounts in parts have roles of their own, such as Paid and Reserve, or Indemnity and Medical."
                    );
            }
        }
    }

    /// <summary>The tables in a parameter that takes paths or objects.</summary>
    private protected List<Input> Inputs(string parameter, object? value)
    {
        var inputs = new InputCollector(this, "-" + parameter);
        inputs.Add(value);
        return inputs.Inputs;
    }

    private protected List<Input> RequireInputs(string parameter, object? value) =>
        Inputs(parameter, value) is { Count: > 0 } inputs
            ? inputs
            : throw ErrorCode.NoData.Error($"-{parameter} is empty. Give it a path, or objects.");

    private static char ReadDelimiter(string text) =>
        text.ToUpperInvariant() switch
        {
            "TAB" or "\\T" or "`T" => '\t',
            [var only] when CsvLayout.IsDelimiter(only) => only,
            _ => throw ErrorCode.InvalidParameter.Error(
                $"-Delimiter '{text}' is not one ASCII punctuation mark, or Tab."
            ),
        };

    // .NET makes up a culture for any well-formed name, so the name is looked for among the known ones.
    private static CultureInfo ReadCulture(string name) =>
        Array.Find(CultureInfo.GetCultures(CultureTypes.AllCultures), culture =>
            culture.Name.Equals(name == "Invariant" ? "" : name, StringComparison.OrdinalIgnoreCase)
        )
            is { } known
            ? CultureInfo.GetCultureInfo(known.Name)
            : throw ErrorCode.InvalidParameter.Error(
                $"-Culture '{name}' is not a culture that this machine knows. Give a name such as en-US, en-GB or de-DE."
            );
}
