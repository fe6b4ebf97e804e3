using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;
using System.Text;

namespace Credibility.PowerShell;

/// <summary>
/// Plans and layouts as PowerShell data files. A file is parsed and its constants are copied out. Nothing in it is
/// ever evaluated.
/// </summary>
/// <param name="noun">What messages call such a file: plan, or layout.</param>
/// <param name="notData">The error for a file that is not plain data.</param>
internal sealed class DataText(string noun, ErrorCode notData)
{
    private const int MostBytes = 16 << 20;
    private const int MostDepth = 64;
    private const string NewLine = "\r\n";
    private const string Indent = "    ";

    public static DataText OfPlans { get; } = new("plan", ErrorCode.PlanNotData);

    public static DataText OfLayouts { get; } = new("layout", ErrorCode.LayoutInvalid);

    /// <summary>A whole file's text.</summary>
    /// <param name="keys">Pairs of a key and a value, which may be text, a number, a list or more such pairs.</param>
    public static string Write(string comment, object keys)
    {
        var text = new StringBuilder("# ").Append(comment).Append(NewLine);
        Write(text, keys, "");
        return text.Append(NewLine).ToString();
    }

    /// <summary>The file's hashtable. An error does not name the file, which its caller adds.</summary>
    public Hashtable Read(FileBytes file)
    {
        using var content = new TextBytes(file, null);
        var bytes = new byte[Math.Min((2 * file.Length) + 1, MostBytes)];
        var length = content.Read(bytes, 0, bytes.Length);
        if (length == bytes.Length)
        {
            throw ErrorCode.LimitExceeded.Error($"A {noun} file may have at most {MostBytes >> 20} MiB of plain text.");
        }

        return Parse(CellText.Decode(bytes.AsSpan(0, length)));
    }

    public Hashtable Parse(string text)
    {
        // The parser acts on a "using" statement as it reads it, so only comments may come before the hashtable.
        if (AfterComments(text.AsSpan()) is not ['@', '{', ..])
        {
            throw notData.Error(
                $"The file does not begin with @{{. A {noun} file is one hashtable of data, and holds no code."
            );
        }

        var script = Parser.ParseInput(text, out _, out var errors);
        if (errors is [var error, ..])
        {
            throw notData.Error($"Line {error.Extent.StartLineNumber} is not valid data: {error.Message}");
        }

        if (script.EndBlock is { Statements: [var only], Traps: null or [] } && Data(only, 0) is Hashtable table)
        {
            return table;
        }

        throw HoldsCode(script.EndBlock.Statements.Skip(1).FirstOrDefault() ?? (Ast)script);
    }

    /// <summary>The text after any leading comments and blank lines.</summary>
    private static ReadOnlySpan<char> AfterComments(ReadOnlySpan<char> text)
    {
        while (true)
        {
            text = text.TrimStart();
            var end = text switch
            {
                ['#', ..] => text.IndexOfAny('\r', '\n') + 1,
                ['<', '#', .. var rest] when rest.IndexOf("#>".AsSpan()) is >= 0 and var close => close + 4,
                _ => 0,
            };
            if (end == 0)
            {
                return text;
            }

            text = text.Slice(end);
        }
    }

    private static List<KeyValuePair<string?, object?>>? ItemsOf(object? value) =>
        value switch
        {
            IEnumerable<KeyValuePair<string, object?>> keys =>
            [
                .. keys.Select(entry => new KeyValuePair<string?, object?>(entry.Key, entry.Value)),
            ],
            IEnumerable list and not string =>
            [
                .. list.Cast<object?>().Select(item => new KeyValuePair<string?, object?>(null, item)),
            ],
            _ => null,
        };

    private static string Constant(object? value) =>
        value switch
        {
            null => "$null",
            bool isOn => isOn ? "$true" : "$false",
            string text => Remedy.Quoted(text),
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Key(string key)
    {
        var isPlainWord = key is [> '9', ..] && key.All(c => c < 128 && char.IsLetterOrDigit(c));
        return isPlainWord ? key : Remedy.Quoted(key);
    }

    /// <param name="indent">Null inside a list, whose items take one line each.</param>
    private static void Write(StringBuilder text, object? value, string? indent)
    {
        if (ItemsOf(value) is not { } items)
        {
            text.Append(Constant(value));
            return;
        }

        var hasKeys = value is IEnumerable<KeyValuePair<string, object?>>;
        var isOneLine = indent is null || (indent.Length > 0 && items.TrueForAll(item => item.Value is decimal));
        var (first, between, last) = (isOneLine, hasKeys) switch
        {
            (true, true) => (" ", "; ", " "),
            (true, false) => ("", ", ", ""),
            _ => (NewLine + indent + Indent, NewLine + indent + Indent, NewLine + indent),
        };
        text.Append(hasKeys ? "@{" : "@(");
        for (var i = 0; i < items.Count; i++)
        {
            text.Append(i == 0 ? first : between);
            if (items[i].Key is { } key)
            {
                text.Append(Key(key)).Append(" = ");
            }

            Write(text, items[i].Value, isOneLine || !hasKeys ? null : indent + Indent);
        }

        text.Append(last).Append(hasKeys ? '}' : ')');
    }

    private object? Data(Ast ast, int depth)
    {
        if (depth > MostDepth)
        {
            throw HoldsCode(ast);
        }

        var runsAsJob = ast.Extent.Text.EndsWith("&", StringComparison.Ordinal);
        return ast switch
        {
            PipelineAst { PipelineElements: [CommandExpressionAst { Redirections: [] } command] } when !runsAsJob =>
                Data(command.Expression, depth + 1),
            ConstantExpressionAst constant => constant.Value,
            VariableExpressionAst variable => Variable(variable),
            ArrayLiteralAst array => array.Elements.Select(element => Data(element, depth + 1)).ToList(),
            ArrayExpressionAst { SubExpression: { Traps: null or [] } block } => block
                .Statements.Select(statement => Data(statement, depth + 1))
                .SelectMany(item => item as List<object?> ?? [item])
                .ToList(),
            HashtableAst table => Table(table, depth),
            _ => throw HoldsCode(ast),
        };
    }

    private bool? Variable(VariableExpressionAst variable) =>
        variable.VariablePath.UserPath.ToUpperInvariant() switch
        {
            "NULL" => null,
            "TRUE" => true,
            "FALSE" => false,
            _ => throw HoldsCode(variable),
        };

    private Hashtable Table(HashtableAst ast, int depth)
    {
        var table = new Hashtable();
        foreach (var (keyAst, valueAst) in ast.KeyValuePairs)
        {
            var key = Data(keyAst, depth + 1) ?? throw HoldsCode(keyAst);
            table[key] = Data(valueAst, depth + 1);
        }

        return table;
    }

    private CredibilityException HoldsCode(Ast ast)
    {
        var keys = new List<string>();
        for (var child = ast; child.Parent is { } parent; child = parent)
        {
            if (
                parent is HashtableAst table
                && table.KeyValuePairs.FirstOrDefault(pair => pair.Item2 == child) is { } entry
            )
            {
                keys.Insert(0, entry.Item1.Extent.Text.Trim('\'', '"'));
            }
        }

        var under = keys.Count == 0 ? "" : $" under {Shortened(string.Join(".", keys))}";
        var fault = Invariant(
            $"Line {ast.Extent.StartLineNumber} holds code ({Shortened(ast.Extent.Text)}){under}, which is never run."
        );
        return notData.Error($"{fault} A {noun} file has only numbers, quoted text, lists and hashtables.");
    }
}
