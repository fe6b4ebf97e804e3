#if !NET
using System.Reflection;

namespace Credibility.Loader;

/// <summary>The assemblies of one folder, for Windows PowerShell 5.1, which has no load contexts.</summary>
/// <remarks>
/// The GAC and the resolvers of earlier modules are asked before this one, and would answer for System.Memory and its
/// kin with their own versions. So the build gives every library a name that begins with ours and that nobody else
/// has (build/Copy-DesktopAssembly.ps1). The resolver is compiled because a script block, called on another thread,
/// would crash the host.
/// </remarks>
internal sealed class PrivateAssemblies
{
    private readonly Dictionary<string, Assembly> _loaded = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _folder;

    public PrivateAssemblies(string folder)
    {
        _folder = folder;
        AppDomain.CurrentDomain.AssemblyResolve += Resolve;
    }

    public Assembly Get(string name)
    {
        lock (_loaded)
        {
            if (!_loaded.TryGetValue(name, out var assembly))
            {
                // LoadFile keeps an assembly out of the context in which other modules look.
                assembly = Assembly.LoadFile(PathOf(name));
                _loaded[name] = assembly;
            }

            return assembly;
        }
    }

    private Assembly? Resolve(object? sender, ResolveEventArgs request)
    {
        var name = new AssemblyName(request.Name).Name;
        var isOurs = name.Split('.')[0] == "Credibility" && File.Exists(PathOf(name));
        return isOurs ? Get(name) : null;
    }

    private string PathOf(string name) => Path.Combine(_folder, name + ".dll");
}
#endif
