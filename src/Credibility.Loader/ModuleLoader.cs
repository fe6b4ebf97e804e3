using System.Reflection;
#if NET
using System.Runtime.Loader;
#endif

namespace Credibility.Loader;

/// <summary>Loads the module's assemblies so that their dependencies neither meet nor disturb another module's versions of them.</summary>
public static class ModuleLoader
{
    private static readonly string Folder = Path.GetDirectoryName(
        Path.GetFullPath(typeof(ModuleLoader).Assembly.Location)
    )!;
    private static int _loads;

    /// <summary>The assemblies to import: two whose types scripts may name, and the cmdlets. Every runspace gets the same.</summary>
    public static Assembly[] Load()
    {
        var data = Isolated.Instance.Find("Credibility.Data")!;
        if (Interlocked.Increment(ref _loads) == 1 && Environment.ProcessorCount > 1)
        {
            _ = Task.Run(() =>
                data.GetType("Credibility.Data.WarmUp")!
                    .GetMethod("Run")!
                    .Invoke(null, [Path.Combine(Folder, "..", "..", "samples", "treaties.csv")])
            );
        }

        return [Isolated.Instance.Find("Credibility")!, data, Isolated.Instance.Find("Credibility.PowerShell")!];
    }

    private static string? PathOf(string? name) =>
        Path.Combine(Folder, name + ".dll") is var path && File.Exists(path) ? path : null;

#if NET
    private sealed class Isolated() : AssemblyLoadContext("Credibility")
    {
        public static Isolated Instance { get; } = new();

        public Assembly Find(string name) => LoadFromAssemblyName(new(name));

        protected override Assembly? Load(AssemblyName assemblyName) =>
            PathOf(assemblyName.Name) is { } path ? LoadFromAssemblyPath(path) : null;
    }
#else
    /// <summary>
    /// Windows PowerShell has no binding redirects for modules, and our dependencies ask for different versions of System.Memory and its kin.
    /// This gives each the one that is shipped. It is compiled because a script block, called on another thread, would crash the host.
    /// </summary>
    private sealed class Isolated
    {
        private readonly Dictionary<string, Assembly> _loaded = new(StringComparer.OrdinalIgnoreCase);

        private Isolated() => AppDomain.CurrentDomain.AssemblyResolve += Resolve;

        public static Isolated Instance { get; } = new();

        // LoadFile keeps an assembly out of the context in which other modules look.
        public Assembly? Find(string name)
        {
            lock (_loaded)
            {
                return _loaded.TryGetValue(name, out var assembly) ? assembly
                    : PathOf(name) is { } path ? _loaded[name] = Assembly.LoadFile(path)
                    : null;
            }
        }

        private Assembly? Resolve(object? sender, ResolveEventArgs request)
        {
            var name = new AssemblyName(request.Name).Name;
            if (PathOf(name) is null)
            {
                return null;
            }

            // The runtime does not always say who is asking, and then the nearest caller outside it is.
            var asker = request.RequestingAssembly
                ?? new System.Diagnostics.StackTrace()
                    .GetFrames()
                    ?.Select(frame => frame.GetMethod()?.DeclaringType?.Assembly)
                    .FirstOrDefault(assembly =>
                        assembly is not null
                        && assembly != typeof(object).Assembly
                        && assembly != typeof(Isolated).Assembly
                    );
            return
                name.Split('.')[0] == "Credibility"
                || (
                    asker is { IsDynamic: false }
                    && asker.Location.StartsWith(
                        Folder + Path.DirectorySeparatorChar,
                        StringComparison.OrdinalIgnoreCase
                    )
                )
                ? Find(name)
                : null;
        }
    }
#endif
}
