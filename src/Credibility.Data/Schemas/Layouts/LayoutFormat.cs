using System.Collections;

namespace Credibility.Data;

/// <summary>
/// The keys of a layout as a file or a hashtable holds them. This is a stored format: a file of version 1 must read
/// the same in every later release.
/// </summary>
internal sealed class LayoutFormat
{
    public const int SchemaVersion = 1;

    private static readonly string[] Keys =
    [
        .. "SchemaVersion Kind Columns Unused Scale Codes Include KnownValues".Split(' '),
        .. "EndsWithTotal TrustTotal TypeFromIndemnity FiscalYear Positions".Split(' '),
        .. "Delimiter Encoding Culture DecimalMark DateOrder WorksheetName BlankAsZero SkipInvalid".Split(' '),
    ];

    private readonly string _name;
    private readonly Dictionary<string, object?> _values;

    private LayoutFormat(string name, IDictionary values)
    {
        _name = name;
        _values = Entries(values);
    }

    /// <param name="name">What messages call the layout.</param>
    /// <param name="isFile">Whether it is stored, and so must say its version.</param>
    public static Layout Read(IDictionary values, string name, bool isFile = false) =>
        new LayoutFormat(name, values).Read(isFile);

    /// <summary>The keys in their order, without those that say nothing.</summary>
    public static List<KeyValuePair<string, object?>> Write(Layout layout)
    {
        var keys = new List<KeyValuePair<string, object?>>();
        void Add(string key, object? value)
        {
            if (value is not (null or false or ICollection { Count: 0 }))
            {
                keys.Add(new(key, value));
            }
        }

        Add("SchemaVersion", SchemaVersion);
        Add("Kind", layout.Kind.ToString());
        Add("Columns", Written(layout.Columns, OneOrMany));
        Add("Unused", layout.Unused.ToArray());
        Add("Scale", Written(layout.Scale, scale => scale));
        Add("Codes", Written(layout.Codes, codes => Written(codes, meaning => meaning.ToString())));
        Add("Include", Written(layout.Include, OneOrMany));
        Add("KnownValues", Written(layout.KnownValues, values => values));
        Add("EndsWithTotal", layout.EndsWithTotal);
        Add("TrustTotal", layout.TrustTotal);
        if (layout.TypeFromIndemnity is { } fromIndemnity)
        {
            keys.Add(new("TypeFromIndemnity", fromIndemnity));
        }

        Add("Positions", Written(layout.Positions, span => span));
        Add("FiscalYear", layout.FiscalYear?.ToString());
        Add("Delimiter", layout.Delimiter == '\t' ? "Tab" : layout.Delimiter?.ToString());
        Add("Encoding", layout.Encoding?.WebName);
        Add("Culture", layout.Culture is { Name: "" } ? "Invariant" : layout.Culture?.Name);
        Add("DecimalMark", layout.Format?.ToString());
        Add("DateOrder", layout.Order?.ToString());
        Add("WorksheetName", layout.WorksheetName);
        Add("BlankAsZero", layout.BlankAsZero);
        Add("SkipInvalid", layout.SkipInvalid);
        return keys;
    }

    /// <summary>A dictionary's entries under keys of text, which match ignoring case.</summary>
    public static Dictionary<string, object?> Entries(IDictionary values)
    {
        var entries = Layout.Map<object?>();
        foreach (var key in values.Keys)
        {
            entries[CellText.Of(key)] = values[key];
        }

        return entries;
    }

    private static object? OneOrMany(string[] texts) =>
        texts switch
        {
            [] => null,
            [var only] => only,
            _ => texts,
        };

    private static Dictionary<string, object?> Written<T>(Dictionary<string, T> map, Func<T, object?> write) =>
        map.ToDictionary(entry => entry.Key, entry => write(entry.Value), StringComparer.OrdinalIgnoreCase);

    private Layout Read(bool isFile)
    {
        CheckVersion(isFile);
        if (_values.Keys.FirstOrDefault(key => !Keys.Contains(key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw Invalid(unknown, $"is not a key of a layout. The keys are {string.Join(", ", Keys)}");
        }

        var kind = Choice<RecordKind>("Kind")
            ?? throw Invalid("Kind", "is missing. Give Experience, Exposure, Claim or Rate");
        var layout = kind.BlankLayout(_name) with
        {
            ListsEveryColumn = _values.GetValueOrDefault("Columns") is not null,
            Columns = ByRole("Columns", kind, Texts),
            Unused = Texts("Unused", _values.GetValueOrDefault("Unused")),
            Scale = ByRole("Scale", kind, PositiveNumber),
            Codes = Table("Codes", _values.GetValueOrDefault("Codes"), (key, codes) => Table(key, codes, Meaning)),
            Include = Table("Include", _values.GetValueOrDefault("Include"), SomeTexts),
            KnownValues = Table("KnownValues", _values.GetValueOrDefault("KnownValues"), Texts),
            EndsWithTotal = Switch("EndsWithTotal"),
            TrustTotal = Switch("TrustTotal"),
            TypeFromIndemnity = _values.GetValueOrDefault("TypeFromIndemnity") is null
                ? null
                : Switch("TypeFromIndemnity"),
            Positions = Table("Positions", _values.GetValueOrDefault("Positions"), Span),
            FiscalYear = Choice<FiscalYear>("FiscalYear"),
            Delimiter = Setting<char?>("Delimiter", text => ReadOptions.DelimiterNamed(text)),
            Encoding = Setting("Encoding", Encodings.Named),
            Culture = Setting("Culture", ReadOptions.CultureNamed),
            Format = Choice<NumberFormat>("DecimalMark"),
            Order = Choice<DateOrder>("DateOrder"),
            WorksheetName = Setting("WorksheetName", text => text),
            BlankAsZero = Switch("BlankAsZero"),
            SkipInvalid = Switch("SkipInvalid"),
        };
        CheckConsistency(layout);
        return layout;
    }

    private void CheckVersion(bool isFile)
    {
        var given = _values.GetValueOrDefault("SchemaVersion");
        if (given is null && !isFile)
        {
            return;
        }

        var version = CellText.Number(given);
        if (version > SchemaVersion)
        {
            throw Invalid("SchemaVersion", Invariant($"is {version}, which needs a later version of the module"));
        }

        if (version != SchemaVersion)
        {
            throw Invalid("SchemaVersion", Invariant($"must be {SchemaVersion}"));
        }
    }

    private void CheckConsistency(Layout layout)
    {
        var roles = layout.Kind.Schema().Roles;
        foreach (var role in roles.Where(role => role.Type != CellType.Number))
        {
            if (layout.Scale.ContainsKey(role.Name))
            {
                throw Invalid("Scale." + role.Name, "is not a role of numbers");
            }

            if (layout.Columns.GetValueOrDefault(role.Name)?.Length > 1)
            {
                throw Invalid("Columns." + role.Name, "has several headers, and only numbers can be added up");
            }
        }

        if (layout.Unused.Intersect(layout.RoleHeaders, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } both)
        {
            throw Invalid("Unused", $"lists '{both}', which has a role under Columns");
        }

        if (layout.Codes.Count > 0 && layout.Kind != RecordKind.Claim)
        {
            throw Invalid("Codes", "maps claim types, and has no use in a layout of another kind");
        }
    }

    private CredibilityException Invalid(string key, string fault) =>
        ErrorCode.LayoutInvalid.Error($"In {_name}, {Shortened(key)} {fault}.", _name);

    private Dictionary<string, T> Table<T>(string key, object? value, Func<string, object?, T> read)
    {
        var table = Layout.Map<T>();
        if (value is null)
        {
            return table;
        }

        if (value is not IDictionary entries)
        {
            throw Invalid(key, "must be a hashtable, as in @{ Name = 'value' }");
        }

        foreach (var (name, entry) in Entries(entries))
        {
            table[name] = read($"{key}.{name}", entry);
        }

        return table;
    }

    private Dictionary<string, T> ByRole<T>(string key, RecordKind kind, Func<string, object?, T> read)
    {
        var roles = kind.Schema().Roles.Select(role => role.Name).ToList();
        var byRole = Layout.Map<T>();
        foreach (var (name, value) in Table(key, _values.GetValueOrDefault(key), read))
        {
            var role = roles.Find(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (role is null)
            {
                var listing = string.Join(", ", roles);
                throw Invalid($"{key}.{name}", $"is not a role of {kind} tables. The roles are {listing}");
            }

            byRole[role] = value;
        }

        return byRole;
    }

    private string Text(string key, object? value)
    {
        if (value is not (string or DateTime) && CellText.Number(value) is null)
        {
            throw Invalid(key, "must be text");
        }

        return CellText.Of(value);
    }

    private string[] Texts(string key, object? value) =>
        value switch
        {
            null => [],
            IList items => [.. items.Cast<object?>().Select(item => Text(key, item))],
            _ => [Text(key, value)],
        };

    private string[] SomeTexts(string key, object? value)
    {
        var texts = Texts(key, value);
        if (texts.Length == 0)
        {
            throw Invalid(key, "must have at least one value");
        }

        return texts;
    }

    private double PositiveNumber(string key, object? value)
    {
        var number = value is string text ? NumberParser.Read(text).Point : CellText.Number(value);
        if (number is not (> 0 and < 1e12))
        {
            throw Invalid(key, "must be a number above zero, such as 100 for hundreds or 0.01 for cents");
        }

        return number.Value;
    }

    private int[] Span(string key, object? value) =>
        Array.ConvertAll(Texts(key, value), Tokens.Number) is [> 0 and int first, int last] && last >= first
            ? [first, last]
            : throw Invalid(key, "must be a column's first and last character, counted from 1, as in 15, 23");

    private ClaimMeaning Meaning(string key, object? value) => Choice<ClaimMeaning>(key, value);

    private T? Choice<T>(string key)
        where T : struct, Enum => _values.GetValueOrDefault(key) is { } value ? Choice<T>(key, value) : null;

    private T Choice<T>(string key, object? value)
        where T : struct, Enum
    {
        var names = typeof(T).GetEnumNames();
        var text = CellText.Of(value);
        var name = Array.Find(names, each => each.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (name is null)
        {
            throw Invalid(key, $"is '{Shortened(text)}', and must be one of {string.Join(", ", names)}");
        }

        return (T)Enum.Parse(typeof(T), name);
    }

    private bool Switch(string key) =>
        _values.GetValueOrDefault(key) switch
        {
            null => false,
            bool isOn => isOn,
            _ => throw Invalid(key, "must be $true or $false"),
        };

    private T? Setting<T>(string key, Func<string, T> read)
    {
        if (_values.GetValueOrDefault(key) is not { } value)
        {
            return default;
        }

        // Cleaning would take a tab for a delimiter away.
        var text = value as string ?? Text(key, value);
        try
        {
            return read(text);
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.InvalidParameter)
        {
            throw Invalid(key, $"is '{Shortened(text)}', which the parameter -{key} would not take either");
        }
    }
}
