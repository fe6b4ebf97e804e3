using System.Collections;
using System.Management.Automation.Language;

namespace Credibility.PowerShell;

/// <summary>Offers the candidates that begin with what has been typed, quoted where they need it.</summary>
internal abstract class Completer : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        var typed = wordToComplete.Trim('\'', '"');
        return Candidates(parameterName, fakeBoundParameters)
            .Where(candidate => candidate.Length > 0 && candidate.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Distinct()
            .Select(candidate => new CompletionResult(
                char.IsLetter(candidate[0]) && candidate.All(c => char.IsLetterOrDigit(c) || c is '-' or '_')
                    ? candidate
                    : DataText.Quoted(candidate),
                candidate,
                CompletionResultType.ParameterValue,
                candidate
            ));
    }

    protected abstract IEnumerable<string> Candidates(string parameter, IDictionary bound);
}

internal sealed class PlanCompleter : Completer
{
    protected override IEnumerable<string> Candidates(string parameter, IDictionary bound) => PlanFiles.BuiltInNames();
}

internal sealed class ReaderCompleter : Completer
{
    protected override IEnumerable<string> Candidates(string parameter, IDictionary bound) =>
        parameter switch
        {
            nameof(ReaderCommand.Delimiter) => [",", ";", "Tab", "|"],
            nameof(ReaderCommand.Encoding) =>
            [
                "utf8",
                "unicode",
                "bigendianunicode",
                "utf32",
                "windows-1252",
                "windows-1250",
                "windows-1251",
                "windows-1254",
                "shift_jis",
            ],
            _ => System
                .Globalization.CultureInfo.GetCultures(System.Globalization.CultureTypes.SpecificCultures)
                .Select(culture => culture.Name),
        };
}

/// <summary>The headers of the file that is already on the command line.</summary>
internal sealed class ColumnCompleter : Completer
{
    protected override IEnumerable<string> Candidates(string parameter, IDictionary bound)
    {
        if (
            Values
                .Flatten(bound["Path"] ?? bound["LiteralPath"] ?? bound["Exposure"] ?? bound["Actual"])
                .FirstOrDefault()
            is not string path
        )
        {
            return [];
        }

        try
        {
            using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
            var full = shell
                .AddCommand("Convert-Path")
                .AddParameter(path.Contains('*') ? "Path" : "LiteralPath", path)
                .AddParameter("ErrorAction", "Ignore")
                .Invoke<string>()
                .FirstOrDefault();
            using var source = full is null
                ? null
                : new FileInput(full).Open(
                    new(new() { WorksheetName = bound["WorksheetName"]?.ToString() }, new()),
                    _ => true
                );
            return source?.Header.Names ?? [];
        }
        catch (CredibilityException)
        {
            return [];
        }
    }
}
