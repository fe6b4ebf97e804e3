using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;
using System.Text;

namespace Credibility.PowerShell;

/// <summary>Plans as PowerShell data files. A file is parsed and its constants are copied out; nothing in it is ever evaluated.</summary>
internal static class PlanText
{
    public static object Parse(string text)
    {
        // The parser acts on a "using" statement as it reads it, so nothing but comments may come before the hashtable.
        if (!Uncommented(text).StartsWith("@{", StringComparison.Ordinal))
        {
            throw ErrorCode.PlanNotData.Error(
                $"The file does not begin with @{{. A plan file is one hashtable of data, and holds no code."
            );
        }

        var script = Parser.ParseInput(text, out _, out var errors);
        if (errors.Length > 0)
        {
            throw ErrorCode.PlanNotData.Error(
                $"Line {errors[0].Extent.StartLineNumber} is not valid data: {errors[0].Message}"
            );
        }

        return script.EndBlock is { Statements: [var only], Traps: null or [] }
            ? Data(only, 0)!
            : throw Code(script.EndBlock.Statements.Skip(1).FirstOrDefault() ?? (Ast)script);
    }

    public static string Write(RatingPlan plan)
    {
        var text = new StringBuilder(
            "# A rating plan for the Credibility module. See Get-Help about_Credibility_RatingPlans.\r\n"
        );
        Write(text, plan.Values, "");
        return text.Append("\r\n").ToString();
    }

    public static string Quoted(string text) => "'" + CodeGeneration.EscapeSingleQuotedStringContent(text) + "'";

    private static string Uncommented(string text)
    {
        var at = 0;
        while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] is '#' or '<'))
        {
            var end =
                text[at] == '#' ? text.IndexOfAny(['\r', '\n'], at)
                : text[at] == '<' ? text.IndexOf("#>", at, StringComparison.Ordinal) + 1
                : at;
            if (end < at || (text[at] == '<' && (end == 0 || text[at + 1] != '#')))
            {
                break;
            }

            at = end + 1;
        }

        return text.Substring(at);
    }

    private static object? Data(Ast ast, int depth) =>
        ast switch
        {
            _ when depth > 64 => throw Code(ast),
            PipelineAst { PipelineElements: [CommandExpressionAst { Redirections: [] } command] }
                when !ast.Extent.Text.EndsWith("&", StringComparison.Ordinal) => Data(command.Expression, depth + 1),
            ConstantExpressionAst constant => constant.Value,
            VariableExpressionAst variable
                when variable.VariablePath.UserPath.ToUpperInvariant() is "NULL" or "TRUE" or "FALSE" =>
                variable.VariablePath.UserPath.ToUpperInvariant() switch
                {
                    "NULL" => null,
                    var name => name == "TRUE",
                },
            ArrayLiteralAst array => array.Elements.Select(element => Data(element, depth + 1)).ToList(),
            ArrayExpressionAst { SubExpression: { Traps: null or [] } block } => block
                .Statements.Select(statement => Data(statement, depth + 1))
                .SelectMany(item => item as List<object?> ?? [item])
                .ToList(),
            HashtableAst table => new Hashtable(
                table.KeyValuePairs.ToDictionary(
                    pair => Data(pair.Item1, depth + 1) ?? throw Code(pair.Item1),
                    pair => Data(pair.Item2, depth + 1)
                )
            ),
            _ => throw Code(ast),
        };

    private static CredibilityException Code(Ast ast) =>
        ErrorCode.PlanNotData.Error(
            $"Line {ast.Extent.StartLineNumber} holds code ({Shortened(ast.Extent.Text)}), which is never run. A plan file has only numbers, quoted text, lists and hashtables."
        );

    /// <param name="indent">Null inside a table, whose rows take one line each.</param>
    private static void Write(StringBuilder text, object value, string? indent)
    {
        var (open, close, items) = value switch
        {
            PlanValues keys => ("@{", "}", keys.Select(entry => ((string?)entry.Key, entry.Value)).ToList()),
            IReadOnlyList<object> list => ("@(", ")", list.Select(item => ((string?)null, item)).ToList()),
            _ => ("", "", null),
        };
        if (items is null)
        {
            text.Append(
                value is decimal number ? number.ToString(CultureInfo.InvariantCulture) : Quoted((string)value)
            );
            return;
        }

        var inline = indent is null || (indent.Length > 0 && items.TrueForAll(item => item.Item2 is decimal));
        text.Append(open);
        for (var i = 0; i < items.Count; i++)
        {
            var (key, item) = items[i];
            text.Append(
                !inline ? "\r\n    " + indent
                : key is not null
                    ? i == 0 ? " "
                        : "; "
                : i == 0 ? ""
                : ", "
            );
            text.Append(
                key is null
                    ? ""
                    : (
                        key.Length > 0 && key[0] > '9' && key.All(c => c < 128 && char.IsLetterOrDigit(c))
                            ? key
                            : Quoted(key)
                    ) + " = "
            );
            Write(text, item, inline || key is null ? null : indent + "    ");
        }

        text.Append(
                !inline ? "\r\n" + indent
                : value is PlanValues ? " "
                : ""
            )
            .Append(close);
    }
}
