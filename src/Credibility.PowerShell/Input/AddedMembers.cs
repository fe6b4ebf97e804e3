using System.Reflection;

namespace Credibility.PowerShell;

/// <summary>Tells whether Add-Member has given an object more properties, or hidden one of its own.</summary>
internal static class AddedMembers
{
    private delegate bool TryGet<T>(object target, out T members);

    public static Func<object, bool> AreOn { get; } = MakeProbe();

    // Asking the public way makes a member list for every object, which would double the cost of a pipeline of records.
    // Should PowerShell ever lack this method, every object is read the public way.
    private static Func<object, bool> MakeProbe() =>
        typeof(PSObject).GetMethod("HasInstanceMembers", BindingFlags.Static | BindingFlags.NonPublic) is { } method
        && method.GetParameters() is [_, { IsOut: true } members]
            ? (Func<object, bool>)
                typeof(AddedMembers)
                    .GetMethod(nameof(Bind), BindingFlags.Static | BindingFlags.NonPublic)!
                    .MakeGenericMethod(members.ParameterType.GetElementType()!)
                    .Invoke(null, [method])!
            : _ => true;

    private static Func<object, bool> Bind<T>(MethodInfo method)
    {
        var probe = (TryGet<T>)Delegate.CreateDelegate(typeof(TryGet<T>), method);
        return target =>
            probe(target, out var members)
            && ((IEnumerable<PSMemberInfo>)members!).Any(member => member is PSPropertyInfo);
    }
}
