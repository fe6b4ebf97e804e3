using System.Collections;
using System.Globalization;

namespace Credibility;

/// <summary>Checks a value from a plan file or a hashtable, and returns it in the form that plans hold.</summary>
/// <param name="path">The value's place in the plan, for messages.</param>
internal delegate object PlanShape(object value, string path);

/// <summary>The kinds of value that a plan's keys take.</summary>
internal static class PlanShapes
{
    private const string DateFormat = "yyyy-MM-dd";

    public static PlanShape Number(
        double least = -1e15,
        double most = 1e15,
        bool positive = false,
        bool whole = false
    ) =>
        (value, path) =>
        {
            var number = ToNumber(value, path);
            var isInRange = number >= least && number <= most && !(positive && (decimal)number == 0);
            if (!isInRange || (whole && number != Math.Floor(number)))
            {
                var kind = whole ? "a whole number " : "";
                var bound = positive ? "above" : "at least";
                throw Invalid($"{path} is {number}, and must be {kind}{bound} {least:0.##} and at most {most:#,0.##}.");
            }

            // A double becomes a decimal of fifteen digits, which a file gives back exactly.
            return (decimal)number;
        };

    public static PlanShape Text(params string[] choices) =>
        (value, path) =>
        {
            if (value is bool || value is not IConvertible simple)
            {
                throw Invalid($"{path} must be text.");
            }

            var text = simple.ToString(CultureInfo.InvariantCulture);
            if (choices.Length == 0)
            {
                return text;
            }

            return choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
                ?? throw Invalid($"{path} is '{text}', and must be one of {Listed(choices, 10)}.");
        };

    /// <summary>A date is held as text, since a data file has no dates.</summary>
    public static PlanShape Date() =>
        (value, path) =>
        {
            var date = value is string text ? ParseDate(text) : value as DateTime?;
            return date?.ToString(DateFormat, CultureInfo.InvariantCulture)
                ?? throw Invalid($"{path} is '{value}', and must be a date written as '2026-07-01'.");
        };

    public static DateTime? ParseDate(string text) =>
        DateTime.TryParseExact(text, DateFormat, CultureInfo.InvariantCulture, default, out var date) ? date : null;

    /// <summary>A list. One value alone is a list of one, as PowerShell would have it.</summary>
    public static PlanShape List(PlanShape itemShape) =>
        (value, path) =>
        {
            var isList = value is IEnumerable and not (string or IDictionary or PlanValues);
            var items = new List<object>();
            foreach (var item in isList ? (IEnumerable)value : new[] { value })
            {
                var itemPath = Invariant($"{path}[{items.Count + 1}]");
                items.Add(itemShape(item ?? throw Invalid($"{itemPath} is empty."), itemPath));
            }

            return items;
        };

    /// <summary>Named keys, kept in the order given here. A name that ends in ! is required.</summary>
    public static PlanShape Keys(params (string Name, PlanShape Shape)[] keys)
    {
        var names = Array.ConvertAll(keys, key => key.Name.TrimEnd('!'));
        return (value, path) =>
        {
            var given = ToDictionary(value, path);
            var prefix = path.Length == 0 ? "" : path + ".";
            if (given.Keys.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            {
                var advice = $"Did you mean '{Nearest(unknown, names)}'? The keys here are {string.Join(", ", names)}.";
                throw Invalid($"'{prefix}{unknown}' is not a key of a plan. {advice}");
            }

            var entries = new List<KeyValuePair<string, object>>();
            for (var i = 0; i < keys.Length; i++)
            {
                var isRequired = names[i] != keys[i].Name;
                if (given.GetValueOrDefault(names[i]) is { } entry and not "")
                {
                    entries.Add(new(names[i], keys[i].Shape(entry, prefix + names[i])));
                }
                else if (isRequired)
                {
                    throw Invalid($"{prefix}{names[i]} is missing.");
                }
            }

            return new PlanValues(entries);
        };
    }

    /// <summary>Keys of the user's choosing, in alphabetical order.</summary>
    public static PlanShape Map(PlanShape itemShape) =>
        (value, path) =>
        {
            var entries = new List<KeyValuePair<string, object>>();
            var given = ToDictionary(value, path).OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase);
            foreach (var (key, item) in given)
            {
                if (item is not null)
                {
                    entries.Add(new(key, itemShape(item, path + "." + key)));
                }
            }

            return new PlanValues(entries);
        };

    public static CredibilityException Invalid(FormattableString message) => ErrorCode.PlanInvalid.Error(message);

    private static double ToNumber(object value, string path) =>
        value switch
        {
            string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) =>
                parsed,
            IConvertible number when number.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal =>
                number.ToDouble(CultureInfo.InvariantCulture),
            _ => throw Invalid($"{path} must be a number, such as 18500 or 0.3, and is '{value}'."),
        };

    private static Dictionary<string, object?> ToDictionary(object value, string path)
    {
        var subject = path.Length == 0 ? "A plan" : path;
        var entries = PlanValues.Entries(value) ?? throw Invalid($"{subject} must be a hashtable: @{{ Key = value }}.");
        var given = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, entry) in entries)
        {
            if (!given.TryAdd(key.Trim(), entry))
            {
                throw Invalid($"The key '{key}' is given twice.");
            }
        }

        return given;
    }

    /// <summary>The name that shares the most pairs of letters with a misspelled one.</summary>
    private static string Nearest(string word, string[] names)
    {
        static string[] LetterPairs(string text) =>
            [.. text.Zip(text.Skip(1), (first, second) => string.Concat(first, second).ToUpperInvariant())];

        double Likeness(string name) =>
            (double)LetterPairs(name).Intersect(LetterPairs(word)).Count() / (name.Length + word.Length);

        return names.OrderByDescending(Likeness).First();
    }
}
