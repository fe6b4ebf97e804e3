using System.Reflection;

/// <summary>
/// Stands in for a module that was imported first, as Az.Accounts may be. Its resolver answers anyone who asks for one
/// of its libraries at the version that it has or a lower one. It prints each library that it gives out.
/// </summary>
internal static class EarlierModule
{
    public static void Import(string folder) =>
        AppDomain.CurrentDomain.AssemblyResolve += (_, request) => Resolve(folder, new AssemblyName(request.Name));

    private static Assembly? Resolve(string folder, AssemblyName wanted)
    {
        var path = Path.Combine(folder, wanted.Name + ".dll");
        if (!File.Exists(path) || AssemblyName.GetAssemblyName(path).Version < wanted.Version)
        {
            return null;
        }

        Console.WriteLine($"The earlier module answered for {wanted.Name} {wanted.Version}.");
        return Assembly.LoadFrom(path);
    }
}
