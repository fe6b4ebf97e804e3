using System.Text.RegularExpressions;

namespace Credibility.Data;

/// <summary>What a header's words say: the roles that it fits, and its dollars, unit and period.</summary>
internal sealed class HeaderMeaning(string text) : Phrase(text)
{
    /// <summary>The stage, purpose and basis of a claim's dollars.</summary>
    public AmountMeaning Amount => field ??= new(this);

    public LikelyAmount Likely => field ??= new(this);

    /// <summary>The same header, with its abbreviations spelled out.</summary>
    public Phrase SpelledOut => field ??= new(string.Join(" ", Abbreviations.SpelledOut(Words)));

    /// <summary>Null for a header with no period in it.</summary>
    public PeriodHeader? Period => field ??= PeriodHeader.Of(Text);

    /// <summary>The text in brackets after its first word.</summary>
    public Phrase Bracketed => field ??= new(Text.IndexOfAny(['(', '[']) < 0 ? "" : InBrackets(Text));

    /// <summary>What a text such as "(00s)" or "in thousands" would multiply by; null where it names no unit.</summary>
    public double? Unit => UnitInZeros() ?? UnitInWords();

    /// <summary>Whether it is such as "WC Wages" or "Payroll Subject to Premium".</summary>
    public bool IsRatedPay
    {
        get
        {
            var words = Words.GetRange(0, Math.Max(Words.Count - Bracketed.Words.Count, 0));
            return words.Exists(word => Word.Pay.Has(word))
                && words.TrueForAll(word => Word.Pay.Has(word) || Word.PayFiller.Has(word) || Word.RatedPay.Has(word));
        }
    }

    /// <summary>Whether it is a policy's number, which changes each year, and not the policyholder's.</summary>
    public bool NamesPolicy => Mentions("POL") && !Mentions("HOLDER");

    /// <summary>Whether it says that its year is the policy's, where a bare Year or Period would not.</summary>
    public bool NamesPolicyYear =>
        Array.Exists(Word.PolicyYear.List().Keys, start => Key.StartsWith(start, StringComparison.Ordinal));

    /// <summary>Whether it says no more than that the column holds dates.</summary>
    public bool IsBareDate => Key == "DATE";

    public bool Fits(Role role) => Rank(role) is not null;

    public bool FitsAny(params Role[] roles) => Array.Exists(roles, Fits);

    /// <summary>
    /// Whether it has the words of a usual header in any order or abbreviation, and no others but the role's own.
    /// Juris State resembles the State, and Home State does not.
    /// </summary>
    public bool Resembles(WordList usual)
    {
        static IEnumerable<string> Telling(Phrase phrase) => phrase.Words.Where(word => !Word.Filler.Has(word));

        var own = new HashSet<string>(Telling(SpelledOut));
        var phrases = usual.SpelledOut;
        bool IsWithin(Phrase phrase) =>
            phrase.Key != "DATE" && Telling(phrase).Any() && Telling(phrase).All(own.Contains);

        return Array.Exists(phrases, IsWithin) && own.IsSubsetOf(phrases.SelectMany(Telling));
    }

    public bool IsOwnName(Role role) => Key == KeyOf(role.Name);

    /// <summary>How usual it is for the role, with lower being better; null where it is not usual.</summary>
    public int? Rank(Role role)
    {
        var usual = role.Headers.Keys;
        for (var i = 0; i < usual.Length; i++)
        {
            var at = Key.IndexOf(usual[i], StringComparison.Ordinal);
            if (at < 0 || (at > 0 && !role.Prefixes.Contains(Key.Substring(0, at))))
            {
                continue;
            }

            var suffix = Key.Substring(at + usual[i].Length);
            if (suffix.Length == 0 || role.Suffixes.Contains(suffix))
            {
                return (100 * i) + Array.IndexOf(role.Suffixes.Keys, suffix);
            }
        }

        return null;
    }

    private static string InBrackets(string text) =>
        string.Join(" ", Regex.Matches(text, @"(?<=.[(\[])[^)\]]*").Cast<Match>().Select(match => match.Value));

    private double? UnitInZeros()
    {
        const string Forms = @"(?<![\d,./-])(0{2,3}|000,000)('?S)?(?![\d,./-])|\b1(00|,?000)'?S\b";
        var zeros = Text.Contains("00", StringComparison.Ordinal) ? ZerosIn(Text.ToUpperInvariant(), Forms) : 0;
        return zeros > 0 ? Math.Pow(10, zeros) : null;
    }

    // A method of its own, so that a plain header does not load the library of regular expressions.
    private static int ZerosIn(string text, string forms) => Regex.Match(text, forms).Value.Count(c => c == '0');

    private double? UnitInWords() =>
        Words switch
        {
            _ when Words.Contains("PER") => null,
            _ when Has(Word.UnitCents) => 0.01,
            _ when Has(Word.UnitHundreds) => 100,
            _ when Has(Word.UnitThousands) => 1000,
            _ when Has(Word.UnitMillions) => 1_000_000,
            _ => null,
        };
}
