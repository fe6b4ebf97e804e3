using System.Collections;
using System.Runtime.CompilerServices;

namespace Credibility.PowerShell;

/// <summary>Sorts what a user gives (paths, files, records and any other objects) into tables.</summary>
/// <param name="name">What messages call the objects.</param>
internal sealed class InputCollector(PSCmdlet cmdlet, string name, Work work)
{
    private readonly HashSet<string> _files = new(Paths.Comparer);
    private readonly Dictionary<RecordTable, RecordSource> _records = [];
    private readonly Dictionary<string, ObjectSource> _objects = [];
    private RecordSource? _latest;

    public List<Input> Inputs { get; } = [];

    /// <summary>The mods among the objects.</summary>
    public List<ExperienceMod> Mods { get; } = [];

    /// <summary>Whether objects with different properties are different tables.</summary>
    public bool ByShape { get; init; }

    [MethodImpl(Hot.Loop)]
    public void Add(object? item)
    {
        var value = Values.Unwrap(item);
        if (value is DataRecord record)
        {
            // Nearly every record is of the same table as the one before it.
            if (_latest?.Table != record.Table)
            {
                _latest = SourceOf(record.Table);
            }

            _latest.Chosen.Add(record.Row);
            if (AddedMembers.AreOn(record))
            {
                _latest.Added.Add(record.Row, AddedMembers.Of(record));
            }
        }
        else if (item is not null && value is not null)
        {
            AddOther(item, value);
        }
    }

    /// <summary>A file that two patterns match is read once.</summary>
    public void AddFile(string path)
    {
        if (_files.Add(path))
        {
            Inputs.Add(new FileInput(path));
        }
    }

    // What the readers of mods use, without a PowerShell property for each.
    private static KeyValuePair<string, object?>[] Figures(ExperienceMod mod) =>
        [
            new("Id", mod.Id),
            new("State", mod.State),
            new("Mod", mod.Mod),
            new("RawMod", mod.RawMod),
            new("Expected", mod.Expected),
            new("ExpectedPrimary", mod.ExpectedPrimary),
            new("ActualPrimary", mod.ActualPrimary),
            new("ActualExcess", mod.ActualExcess),
            new("ClaimCount", mod.ClaimCount),
            new("Weighting", mod.Weighting),
            new("Ballast", mod.Ballast),
            new("PrimaryCredibility", mod.PrimaryCredibility),
            new("ExcessCredibility", mod.ExcessCredibility),
        ];

    private void AddOther(object item, object value)
    {
        switch (value)
        {
            case string path when PathOrDatabaseAttribute.TableOf(path) is { } table:
                Add(table);
                break;
            case string path:
                AddFiles(path);
                break;
            case PathInfo path:
                AddFiles(path.ProviderPath);
                break;
            case FileInfo file:
                AddFile(Paths.Literal(cmdlet, file.FullName));
                break;
            case DirectoryInfo folder:
                cmdlet.WriteWarning($"{folder.FullName} is a folder, and is passed over.");
                break;
            case not (PSObject or IDictionary or Array or ExperienceMod) when Databases.IsDatabase(value):
                Inputs.AddRange(Databases.SourcesOf(value, name, work));
                break;
            case IEnumerable items and not IDictionary:
                foreach (var each in items)
                {
                    Add(each);
                }

                break;
            default:
                AddRow(item, value);
                break;
        }
    }

    private void AddFiles(string pattern)
    {
        foreach (var path in Paths.Resolve(cmdlet, pattern))
        {
            AddFile(path);
        }
    }

    private void AddRow(object item, object value)
    {
        if (value is ExperienceMod rated)
        {
            Mods.Add(rated);
        }

        var mod = value is ExperienceMod plain && !AddedMembers.AreOn(item) ? plain : null;
        var cells = mod is null ? Values.Cells(item) : Figures(mod);
        var shape = ByShape
            ? string.Join("\0", cells.Select(cell => cell.Key).OrderBy(key => key, StringComparer.OrdinalIgnoreCase))
            : "";
        if (!_objects.TryGetValue(shape, out var source))
        {
            source = new(name);
            _objects.Add(shape, source);
            Inputs.Add(source);
        }

        source.Add(cells);
    }

    private RecordSource SourceOf(RecordTable table)
    {
        if (!_records.TryGetValue(table, out var source))
        {
            source = new(table);
            _records.Add(table, source);
            Inputs.Add(source);
        }

        return source;
    }
}
