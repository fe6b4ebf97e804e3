namespace Credibility;

/// <summary>One of a plan's values, which may depend on the size of the risk, or not have been given yet.</summary>
internal abstract class PlanNumber
{
    public virtual bool VariesWithSize => false;

    /// <summary>False for a value that the user has still to give. It is an error only once it is needed.</summary>
    public virtual bool IsKnown => true;

    /// <param name="size">The risk's expected losses.</param>
    public abstract decimal At(decimal size);

    /// <summary>A multiple of this value, as the accident limit may be of G.</summary>
    public PlanNumber Times(decimal factor) => IsKnown ? new Fixed(factor * At(0)) : this;

    internal sealed class Fixed(decimal value) : PlanNumber
    {
        public override decimal At(decimal size) => value;
    }

    internal sealed class Tabled(BandTable table, decimal[] values) : PlanNumber
    {
        public override bool VariesWithSize { get; } = values.Distinct().Count() > 1;

        public override decimal At(decimal size) => values[table.IndexOf(size)];
    }

    internal sealed class ShareOfSize(PlanNumber share) : PlanNumber
    {
        public override bool VariesWithSize => true;

        public override bool IsKnown => share.IsKnown;

        public override decimal At(decimal size) => share.At(size) * size;
    }

    internal sealed class Missing(Func<CredibilityException> error) : PlanNumber
    {
        public override bool IsKnown => false;

        public override decimal At(decimal size) => throw error();
    }
}
