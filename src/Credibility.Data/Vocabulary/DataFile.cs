namespace Credibility.Data;

/// <summary>Reads the assembly's files of entries. An entry is "Name: text", and goes on over indented lines.</summary>
internal static class DataFile
{
    public static Dictionary<string, string> Read(string resource)
    {
        using var file = new StreamReader(typeof(DataFile).Assembly.GetManifestResourceStream(resource)!);
        var entries = new Dictionary<string, string>();
        var name = "";
        while (file.ReadLine() is { } line)
        {
            if (line is [' ', ..])
            {
                entries[name] += " " + line.TrimStart();
            }
            else if (line is [>= 'A' and <= 'Z', ..])
            {
                name = line.Substring(0, line.IndexOf(':'));
                entries.Add(name, line.Substring(name.Length + 1));
            }
        }

        return entries;
    }
}
