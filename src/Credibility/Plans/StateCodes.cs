namespace Credibility;

/// <summary>The states' postal codes, by which a plan names the states that it is or is not for.</summary>
internal static class StateCodes
{
    private const string Names =
        "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,"
        + "DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,"
        + "KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,"
        + "MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,"
        + "NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,"
        + "SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington,"
        + "WV West Virginia,WI Wisconsin,WY Wyoming";

    private static readonly Dictionary<string, string> Codes = Index();

    /// <summary>The code of a state that is given by its code or its name; null for any other label.</summary>
    public static string? Of(string state) => Codes.GetValueOrDefault(state);

    public static bool AreSame(string? one, string? other) =>
        one is not null && other is not null && Of(one) is { } code && code == Of(other);

    private static Dictionary<string, string> Index()
    {
        var codes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var state in Names.Split(','))
        {
            var code = state.Substring(0, 2);
            codes[code] = code;
            codes[state.Substring(3)] = code;
        }

        return codes;
    }
}
