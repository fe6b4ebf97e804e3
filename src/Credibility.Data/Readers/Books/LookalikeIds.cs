namespace Credibility.Data;

/// <summary>Ids that are probably one employer's, written two ways.</summary>
internal static class LookalikeIds
{
    /// <summary>The Id without its leading zeros, spaces, punctuation and words such as Inc.</summary>
    public static string KeyOf(string id)
    {
        var letters = ClassCode
            .Canonical(id)
            .Where(c => c is not ('.' or '\''))
            .Select(c => char.IsLetterOrDigit(c) ? c : ' ');
        var key = string.Concat(new string([.. letters]).Split(' ').Where(word => !Word.LegalForm.Has(word)));
        return key.Length > 0 ? key : id;
    }
}
