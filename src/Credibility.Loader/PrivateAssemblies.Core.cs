#if NET
using System.Reflection;
using System.Runtime.Loader;

namespace Credibility.Loader;

/// <summary>The assemblies of one folder, for PowerShell 7, where a load context keeps them apart.</summary>
internal sealed class PrivateAssemblies(string folder) : AssemblyLoadContext("Credibility")
{
    public Assembly Get(string name) => LoadFromAssemblyName(new AssemblyName(name));

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        var path = Path.Combine(folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
#endif
