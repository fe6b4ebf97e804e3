using System.Collections;
using System.Globalization;

namespace Credibility;

/// <summary>Checks a value from a plan file or a hashtable, and returns it in the form that plans hold.</summary>
/// <param name="path">The value's place in the plan, for messages.</param>
internal delegate object PlanShape(object value, string path);

/// <summary>The kinds of value that a plan's keys take.</summary>
internal static class PlanShapes
{
    public static PlanShape Number(
        double least = -1e15,
        double most = 1e15,
        bool positive = false,
        bool whole = false
    ) =>
        (value, path) =>
        {
            var number = value switch
            {
                string text
                    when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) =>
                    parsed,
                IConvertible other when other.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal =>
                    other.ToDouble(CultureInfo.InvariantCulture),
                _ => throw Invalid($"{path} must be a number, such as 18500 or 0.3, and is '{value}'."),
            };
            if (
                !(number >= least && number <= most)
                || (positive && (decimal)number == 0)
                || (whole && number != Math.Floor(number))
            )
            {
                throw Invalid(
                    $"{path} is {number}, and must be {(whole ? "a whole number " : "")}{(positive ? "above" : "at least")} {least:0.##} and at most {most:#,0.##}."
                );
            }

            // Fifteen digits, which a file gives back exactly.
            return (decimal)number;
        };

    public static PlanShape Text(params string[] choices) =>
        (value, path) =>
        {
            var text = value is IConvertible simple and not bool
                ? simple.ToString(CultureInfo.InvariantCulture)
                : throw Invalid($"{path} must be text.");
            return choices.Length == 0
                ? text
                : choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
                    ?? throw Invalid($"{path} is '{text}', and must be one of {Listed(choices, 10)}.");
        };

    public static PlanShape List(PlanShape item) =>
        (value, path) =>
        {
            var items = value is IEnumerable many and not (string or IDictionary or PlanValues)
                ? many.Cast<object?>()
                : [value];
            return items
                .Select(
                    (each, i) =>
                        item(each ?? throw Invalid($"{path}[{i + 1}] is empty."), Invariant($"{path}[{i + 1}]"))
                )
                .ToList();
        };

    /// <summary>Named keys, kept in the order given here. A name that ends in ! is required.</summary>
    public static PlanShape Keys(params (string Name, PlanShape Shape)[] keys) =>
        (value, path) =>
        {
            var given = Given(value, path);
            var prefix = path.Length == 0 ? "" : path + ".";
            var names = keys.Select(key => key.Name.TrimEnd('!')).ToArray();
            foreach (var unknown in given.Keys.Except(names, StringComparer.OrdinalIgnoreCase))
            {
                throw Invalid(
                    $"'{prefix}{unknown}' is not a key of a plan. Did you mean '{Nearest(unknown, names)}'? The keys here are {string.Join(", ", names)}."
                );
            }

            var entries = new List<KeyValuePair<string, object>>();
            for (var i = 0; i < keys.Length; i++)
            {
                if (given.GetValueOrDefault(names[i]) is { } and not "")
                {
                    entries.Add(new(names[i], keys[i].Shape(given[names[i]]!, prefix + names[i])));
                }
                else if (names[i] != keys[i].Name)
                {
                    throw Invalid($"{prefix}{names[i]} is missing.");
                }
            }

            return new PlanValues(entries);
        };

    /// <summary>Keys of the user's choosing, in alphabetical order.</summary>
    public static PlanShape Map(PlanShape item) =>
        (value, path) =>
            new PlanValues([
                .. Given(value, path)
                    .Where(entry => entry.Value is not null)
                    .OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase)
                    .Select(entry => new KeyValuePair<string, object>(
                        entry.Key,
                        item(entry.Value!, path + "." + entry.Key)
                    )),
            ]);

    public static CredibilityException Invalid(FormattableString message) => ErrorCode.PlanInvalid.Error(message);

    private static Dictionary<string, object?> Given(object value, string path)
    {
        var given = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var (key, each) in PlanValues.Entries(value)
                ?? throw Invalid($"{(path.Length == 0 ? "A plan" : path)} must be a hashtable: @{{ Key = value }}.")
        )
        {
            if (!given.TryAdd(key.Trim(), each))
            {
                throw Invalid($"The key '{key}' is given twice.");
            }
        }

        return given;
    }

    // The name that shares the most pairs of letters.
    private static string Nearest(string word, string[] names)
    {
        static string[] Pairs(string text) =>
            [.. text.Zip(text.Skip(1), (a, b) => string.Concat(a, b).ToUpperInvariant())];
        return names
            .OrderByDescending(name => (double)Pairs(name).Intersect(Pairs(word)).Count() / (name.Length + word.Length))
            .First();
    }
}
