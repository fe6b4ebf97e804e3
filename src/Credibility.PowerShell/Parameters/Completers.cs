using System.Collections;
using System.Globalization;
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
            .Select(each => new CompletionResult(TextOf(each), each, CompletionResultType.ParameterValue, each));
    }

    protected abstract IEnumerable<string> Candidates(string parameter, IDictionary bound);

    protected virtual string TextOf(string candidate)
    {
        var isBareWord = char.IsLetter(candidate[0]) && candidate.All(c => char.IsLetterOrDigit(c) || c is '-' or '_');
        return isBareWord ? candidate : Remedy.Quoted(candidate);
    }
}

/// <summary>
/// For a parameter that takes a hashtable. PowerShell asks before its braces, so a key comes with them.
/// </summary>
internal abstract class KeyCompleter : Completer
{
    protected override string TextOf(string candidate) => $"@{{ {candidate} = '' }}";
}

internal sealed class RoleCompleter : KeyCompleter
{
    protected override IEnumerable<string> Candidates(string parameter, IDictionary bound)
    {
        RecordKind[] kinds = [RecordKind.Experience, RecordKind.Exposure, RecordKind.Claim, RecordKind.Rate];
        var roles = kinds
            .SelectMany(kind => kind.Schema().Roles)
            .Concat(ShownColumns.OfClaims)
            .Append(ShownColumns.Description);

        // A role with a space in its name is the reader's own.
        return roles
            .Select(role => role.Name)
            .Where(name => !name.Contains(' '))
            .OrderBy(name => name, StringComparer.Ordinal);
    }
}

internal sealed class PlanKeyCompleter : KeyCompleter
{
    protected override IEnumerable<string> Candidates(string parameter, IDictionary bound) =>
        PlanSchema.KeyNames.OrderBy(name => name, StringComparer.Ordinal);
}

internal sealed class PlanCompleter : Completer
{
    protected override IEnumerable<string> Candidates(string parameter, IDictionary bound) => PlanFiles.BuiltInNames();
}

internal sealed class ReaderCompleter : Completer
{
    private static readonly string[] Encodings =
    [
        .. "utf8 unicode bigendianunicode utf32 default oem".Split(' '),
        .. "windows-1252 windows-1250 windows-1251 windows-1254 shift_jis".Split(' '),
    ];

    protected override IEnumerable<string> Candidates(string parameter, IDictionary bound) =>
        parameter switch
        {
            nameof(ReaderCommand.Delimiter) => [",", ";", "Tab", "|"],
            nameof(ReaderCommand.Encoding) => Encodings,
            _ => CultureInfo.GetCultures(CultureTypes.SpecificCultures).Select(culture => culture.Name),
        };
}

/// <summary>The headers of the file that is already on the command line.</summary>
internal sealed class ColumnCompleter : Completer
{
    protected override IEnumerable<string> Candidates(string parameter, IDictionary bound)
    {
        var table = bound["Path"] ?? bound["LiteralPath"] ?? bound["Exposure"] ?? bound["Actual"];
        var given = parameter == nameof(GetExperienceModCommand.Carry) ? bound["Exposure"] ?? table : table;
        if (Values.Flatten(given).FirstOrDefault() is not string path || FullPath(path) is not { } full)
        {
            return [];
        }

        try
        {
            var options = new SourceOptions(new()) { WorksheetName = bound["WorksheetName"]?.ToString() };
            return new FileInput(full).Headers(options).SelectMany(header => header.Names);
        }
        catch (CredibilityException)
        {
            return [];
        }
    }

    // A completer has no cmdlet, and so must ask the session where a path leads.
    private static string? FullPath(string path)
    {
        using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
        return shell
            .AddCommand("Convert-Path")
            .AddParameter(path.Contains('*') ? "Path" : "LiteralPath", path)
            .AddParameter("ErrorAction", "Ignore")
            .Invoke<string>()
            .FirstOrDefault();
    }
}
