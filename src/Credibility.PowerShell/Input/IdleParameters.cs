#if NET
using System.Collections;
using System.Reflection;

namespace Credibility.PowerShell;

/// <summary>
/// For every piped object PowerShell walks, several times, the list of the parameters that were not given: a third of the cost of a long
/// pipeline. Those that no object can bind are taken off it. The list is not public, so where it is not found the pipeline only runs slower.
/// Windows PowerShell, where this has not been tried, is left alone.
/// </summary>
internal static class IdleParameters
{
    /// <summary>A shorter pipeline would not repay the search.</summary>
    public const int AfterObjects = 10_000;

    public static void Drop(PSCmdlet cmdlet)
    {
        var processor = Member(Member(cmdlet, "Context"), "CurrentCommandProcessor");
        if (
            Member(processor, "Command") != cmdlet
            || Member(Member(processor, "CmdletParameterBinderController"), "UnboundParameters")
                is not IList { IsReadOnly: false, IsFixedSize: false } unbound
        )
        {
            return;
        }

        var parameters = cmdlet.MyInvocation.MyCommand.Parameters;
        for (var i = unbound.Count - 1; i >= 0; i--)
        {
            if (
                Member(Member(unbound[i], "Parameter"), "Name") is string name
                && parameters.TryGetValue(name, out var parameter)
                && !parameter.ParameterSets.Values.Any(set =>
                    set.IsMandatory || set.ValueFromPipeline || set.ValueFromPipelineByPropertyName
                )
            )
            {
                unbound.RemoveAt(i);
            }
        }
    }

    private static object? Member(object? target, string name) =>
        Array
            .Find(
                target?.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                    ?? [],
                property => property.Name == name
            )
            ?.GetValue(target);
}
#endif
