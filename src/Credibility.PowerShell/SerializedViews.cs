using System.ComponentModel;
using System.Reflection;

namespace Credibility.PowerShell;

/// <summary>
/// Lets a result with a custom view print after a job, a remote session or Import-Clixml. It is public only so that
/// PowerShell can call it.
/// </summary>
/// <remarks>
/// What comes back is a copy of the top properties, from which the text cannot be made. So the text travels with the
/// result, in a member set: PowerShell serializes one, and leaves it out of Export-Csv, ConvertTo-Json and Format-List.
/// A further type name selects the one view that prints it. A new result needs only its method in <see cref="Views"/>.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SerializedViews
{
    private const string MemberName = "CredibilityView";
    private const string TypeName = "Credibility.CustomView";

    private static readonly Dictionary<Type, MethodInfo> ViewByType = FindViews();
    private static readonly PSCodeProperty TextProperty = new(
        nameof(Text),
        typeof(SerializedViews).GetMethod(nameof(Text))
    );

    /// <summary>The text of a result, or of a copy of one.</summary>
    public static string Text(PSObject result)
    {
        if (ViewByType.TryGetValue(result.BaseObject.GetType(), out var view))
        {
            return view.Invoke(null, [result.BaseObject]) as string ?? "";
        }

        var carried = result.Members[MemberName] as PSMemberSet;
        return carried?.Properties[nameof(Text)]?.Value as string ?? ListProperties(result);
    }

    /// <summary>Gives a result with a custom view its text, which is made only if the result is serialized.</summary>
    internal static object? Prepare(object? result)
    {
        if (result is null || !ViewByType.ContainsKey(result.GetType()))
        {
            return result;
        }

        var wrapped = PSObject.AsPSObject(result);
        if (!wrapped.TypeNames.Contains(TypeName))
        {
            wrapped.TypeNames.Add(TypeName);
            wrapped.Members.Add(new PSMemberSet(MemberName, [TextProperty]), preValidated: true);
        }

        return wrapped;
    }

    /// <summary>A custom view is a public method of <see cref="Views"/> that takes one result.</summary>
    private static Dictionary<Type, MethodInfo> FindViews()
    {
        var views = new Dictionary<Type, MethodInfo>();
        foreach (var method in typeof(Views).GetMethods(BindingFlags.Public | BindingFlags.Static))
        {
            if (method.GetParameters() is [{ ParameterType: { IsClass: true, Namespace: nameof(Credibility) } type }])
            {
                views[type] = method;
            }
        }

        return views;
    }

    /// <summary>For a copy that came without its text, such as one that an earlier version saved.</summary>
    private static string ListProperties(PSObject result)
    {
        var lines = result.Properties.Select(property =>
            $"{property.Name}: {LanguagePrimitives.ConvertTo<string>(property.Value)}"
        );
        return string.Join(Environment.NewLine, lines);
    }
}
