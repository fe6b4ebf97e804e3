namespace Credibility.Data;

/// <summary>What a loss run's claim numbers say of its rows.</summary>
internal sealed class ClaimNumbers(Table claims)
{
    private readonly LabelColumn? _numbers = claims.Labels(Roles.Claim);
    private readonly NumberColumn _counts = claims.NumberColumn(Roles.ClaimCount);

    /// <summary>The role that tells claims apart, also where <see cref="ReusedNumbers"/> found numbers reused.</summary>
    public Role Identity => claims.Has(Roles.ClaimIdentity) ? Roles.ClaimIdentity : Roles.Claim;

    /// <summary>False for a claim with no number, and for a group of small claims.</summary>
    public bool NamesOneClaim(int row) => _numbers?.Code(row) is not null && !(_counts[row] > 1);

    /// <summary>The rows that name the same claim as an earlier one.</summary>
    public List<int> Repeats(RowKeys keys) =>
        claims.RowsWhere(row => keys.FirstRowLike(row) != row && NamesOneClaim(row));
}
