using System.Reflection;

namespace Credibility.PowerShell;

/// <summary>The properties that Add-Member has given an object, including any that hide one of its own.</summary>
internal static class AddedMembers
{
    /// <summary>PowerShell gives this hidden property to any object that it formats or exports.</summary>
    private const string TypeNames = "pstypenames";

    private static readonly Func<object, IEnumerable<PSMemberInfo>?> InstanceMembers = MakeProbe();

    private delegate bool TryGet<T>(object target, out T members);

    public static bool AreOn(object item) => InstanceMembers(item)?.Any(IsAdded) == true;

    public static IReadOnlyList<KeyValuePair<string, object?>> Of(object item)
    {
        if (InstanceMembers(item) is not { } members)
        {
            return [];
        }

        var names = members.Where(IsAdded).Select(member => member.Name).ToList();
        if (names.Count == 0)
        {
            return [];
        }

        return [.. Values.Cells(item).Where(cell => names.Contains(cell.Key, StringComparer.OrdinalIgnoreCase))];
    }

    private static bool IsAdded(PSMemberInfo member) =>
        member is PSPropertyInfo { IsInstance: true, MemberType: not PSMemberTypes.Property }
        && !member.Name.Equals(TypeNames, StringComparison.OrdinalIgnoreCase);

    // Asking the public way makes a member list for every object, which would double the cost of a pipeline of
    // records. That way serves only if PowerShell ever lacks its private method.
    private static Func<object, IEnumerable<PSMemberInfo>?> MakeProbe()
    {
        const BindingFlags PrivateStatic = BindingFlags.Static | BindingFlags.NonPublic;
        var method = typeof(PSObject).GetMethod("HasInstanceMembers", PrivateStatic);
        if (
            method?.GetParameters() is [_, { IsOut: true } members]
            && members.ParameterType.GetElementType() is { } type
        )
        {
            var bind = typeof(AddedMembers).GetMethod(nameof(Bind), PrivateStatic)?.MakeGenericMethod(type);
            if (bind?.Invoke(null, [method]) is Func<object, IEnumerable<PSMemberInfo>?> probe)
            {
                return probe;
            }
        }

        return item => PSObject.AsPSObject(item).Properties;
    }

    private static Func<object, IEnumerable<PSMemberInfo>?> Bind<T>(MethodInfo method)
    {
        var tryGet = (TryGet<T>)Delegate.CreateDelegate(typeof(TryGet<T>), method);
        return item => tryGet(item, out var members) ? members as IEnumerable<PSMemberInfo> : null;
    }
}
