using System.Reflection;
using System.Reflection.Emit;

namespace Credibility.Data;

/// <summary>
/// Makes a subclass of a record type with a real property for each column of a table. Unlike note properties these
/// cost nothing per row, and unlike a type adapter they go with the record into any runspace.
/// </summary>
internal static class RecordTypes
{
    private const MethodAttributes Getter =
        MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.HideBySig;
    private static readonly Dictionary<string, Type> Made = [];

    private static readonly MethodInfo Cell = typeof(DataRecord).GetMethod(
        "Cell",
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;

    public static Type For(Type kind, List<RecordColumn> columns)
    {
        var signature = kind.Name + string.Concat(columns.Select(column => $"\0{column.Name}\0{column.Type}"));
        lock (Made)
        {
            if (!Made.TryGetValue(signature, out var type))
            {
                Made[signature] = type = Make(kind, columns);
            }

            return type;
        }
    }

    private static Type Make(Type kind, List<RecordColumn> columns)
    {
        var name = Invariant($"Credibility.Table{Made.Count + 1}");
        var module = AssemblyBuilder
            .DefineDynamicAssembly(new(name), AssemblyBuilderAccess.Run)
            .DefineDynamicModule(name);
        var type = module.DefineType(name + "." + kind.Name, TypeAttributes.Public | TypeAttributes.Sealed, kind);
        type.DefineDefaultConstructor(MethodAttributes.Public);

        // The roles are declared again, since a subclass's properties are listed before its base's.
        for (var index = 0; index < columns.Count; index++)
        {
            AddProperty(type, columns[index], index);
        }

        return type.CreateTypeInfo()!.AsType();
    }

    /// <summary>Adds a property whose getter is: return (T)Cell(index).</summary>
    private static void AddProperty(TypeBuilder type, RecordColumn column, int index)
    {
        var getter = type.DefineMethod("get_" + column.Name, Getter, column.Type, Type.EmptyTypes);
        var code = getter.GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldc_I4, index);
        code.Emit(OpCodes.Call, Cell);
        code.Emit(OpCodes.Unbox_Any, column.Type);
        code.Emit(OpCodes.Ret);
        var property = type.DefineProperty(
            column.Name,
            PropertyAttributes.None,
            CallingConventions.HasThis,
            column.Type,
            null,
            null,
            null,
            null,
            null
        );
        property.SetGetMethod(getter);
    }
}
