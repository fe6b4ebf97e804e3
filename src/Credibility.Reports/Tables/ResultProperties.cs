using System.Collections;
using System.Reflection;

namespace Credibility.Reports;

/// <summary>The properties of a result that become a table's columns.</summary>
internal static class ResultProperties
{
    /// <summary>All that a cell can hold, as they are declared.</summary>
    public static IEnumerable<PropertyInfo> Of(Type type) =>
        InDeclaredOrder(type).Where(property => !HoldsOtherResults(property.PropertyType));

    private static IEnumerable<PropertyInfo> InDeclaredOrder(Type type)
    {
        var own = type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .OrderBy(property => property.MetadataToken);
        return type.BaseType is { } parent ? InDeclaredOrder(parent).Concat(own) : own;
    }

    private static bool HoldsOtherResults(Type type)
    {
        if (typeof(CredibilityModel).IsAssignableFrom(type))
        {
            return true;
        }

        if (!typeof(IEnumerable).IsAssignableFrom(type) || !type.IsGenericType)
        {
            return false;
        }

        var item = type.GetGenericArguments()[0];
        return item is { IsClass: true, IsGenericType: false } && item != typeof(string);
    }
}
