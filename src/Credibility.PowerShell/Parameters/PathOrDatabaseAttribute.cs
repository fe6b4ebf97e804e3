using System.Runtime.CompilerServices;

namespace Credibility.PowerShell;

/// <summary>
/// Lets -Path, which is also the first position, take a DataTable or a data reader. The parameter's type is text, so
/// the table is passed as a string of its own that stands for it.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PathOrDatabaseAttribute : ArgumentTransformationAttribute
{
    private static readonly ConditionalWeakTable<string, object> Tables = new();

    /// <summary>The table that a value of the parameter stands for; null for a path.</summary>
    public static object? TableOf(string path) => Tables.TryGetValue(path, out var table) ? table : null;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Values.Unwrap(inputData) switch
        {
            null or string or string[] => inputData,
            object[] items => Array.ConvertAll(items, item => Transform(engineIntrinsics, item)),
            var other => Databases.IsDatabase(other) ? StandIn(other) : inputData,
        };

    private static string StandIn(object table)
    {
        var text = new string(table.GetType().Name.ToCharArray());
        Tables.Add(text, table);
        return text;
    }
}
