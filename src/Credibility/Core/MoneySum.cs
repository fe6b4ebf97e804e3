using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>An exact sum of many amounts. Most are added as whole cents, which is much quicker than decimals.</summary>
internal struct MoneySum
{
    private long _cents;
    private decimal _others;

    public readonly decimal Total => _others + (_cents / 100m);

    [MethodImpl(Hot.Inline)]
    public void Add(double amount)
    {
        if (Money.TryCents(amount, out var cents))
        {
            _cents += cents;
        }
        else
        {
            // An amount too large to rate costs its risk the mod, and must not stop the sum for the book.
            _others += (decimal)Math.Clamp(amount, -1e18, 1e18);
        }
    }
}
