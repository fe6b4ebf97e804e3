using System.Globalization;

namespace Credibility.PowerShell;

/// <summary>Puts the columns of -Carry on each mod, as Add-Member would.</summary>
/// <param name="columns">A column whose every value is a plain number is carried as numbers. 0042 stays text.</param>
internal sealed class CarriedMembers(IReadOnlyList<string> names, IReadOnlyList<LabelColumn> columns)
{
    private readonly bool[] _areNumbers =
    [
        .. columns.Select(column => column.PerLabel(NumberOf).All(number => number is not null)),
    ];

    /// <summary>The names that become members. State is one of a mod's own already.</summary>
    public static List<string> NamesOf(IEnumerable<string> wanted)
    {
        var ignoringCase = StringComparer.OrdinalIgnoreCase;
        var names = wanted.Except([nameof(ExperienceMod.State)], ignoringCase).ToList();

        // Scripts carried a column of this name before a worksheet had the property, and the column wins.
        var own = typeof(ExperienceWorksheet)
            .GetProperties()
            .Select(property => property.Name)
            .Except([nameof(ExperienceWorksheet.ValuationDate)]);
        var reserved = own.Concat(["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"]);
        if (names.Intersect(reserved, ignoringCase).FirstOrDefault() is { } taken)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"-Carry '{taken}' is the name of one of a mod's own properties. Give the column another header."
            );
        }

        return names;
    }

    public object AddTo(ExperienceMod mod)
    {
        if (names.Count == 0)
        {
            return mod;
        }

        var result = PSObject.AsPSObject(mod);
        for (var i = 0; i < names.Count; i++)
        {
            var text = mod.Carried[i];
            result.Properties.Add(new PSNoteProperty(names[i], _areNumbers[i] ? NumberOf(text) : text));
        }

        return result;
    }

    private static decimal? NumberOf(string? text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        var isNumber = decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out var number);
        return isNumber && Invariant($"{number}") == text ? number : null;
    }
}
