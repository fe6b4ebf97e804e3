using System.Reflection;
using System.Reflection.Emit;

namespace Credibility.Data;

/// <summary>
/// Makes a subclass of a record type with a real property for each column of a table. Unlike note properties these cost nothing per row,
/// and unlike a type adapter they go with the record into any runspace.
/// </summary>
internal static class RecordTypes
{
    private static readonly Dictionary<string, Type> Made = [];

    public static Type For(Type kind, List<RecordColumn> columns)
    {
        var signature = kind.Name + string.Concat(columns.Select(column => $"\0{column.Name}\0{column.Type}"));
        lock (Made)
        {
            return Made.TryGetValue(signature, out var type) ? type : Made[signature] = Make(kind, columns);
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
        var cell = typeof(DataRecord).GetMethod("Cell", BindingFlags.Instance | BindingFlags.NonPublic)!;

        // The roles are declared again, since a subclass's properties are listed before its base's.
        for (var i = 0; i < columns.Count; i++)
        {
            var getter = type.DefineMethod(
                "get_" + columns[i].Name,
                MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.HideBySig,
                columns[i].Type,
                Type.EmptyTypes
            );
            var code = getter.GetILGenerator();
            code.Emit(OpCodes.Ldarg_0);
            code.Emit(OpCodes.Ldc_I4, i);
            code.Emit(OpCodes.Call, cell);
            code.Emit(OpCodes.Unbox_Any, columns[i].Type);
            code.Emit(OpCodes.Ret);
            type.DefineProperty(
                    columns[i].Name,
                    PropertyAttributes.None,
                    CallingConventions.HasThis,
                    columns[i].Type,
                    null,
                    null,
                    null,
                    null,
                    null
                )
                .SetGetMethod(getter);
        }

        return type.CreateTypeInfo()!.AsType();
    }
}
