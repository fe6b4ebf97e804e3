namespace Credibility.Data;

/// <summary>Makes the rules that compare a role's column with the spare ones that could have played it.</summary>
internal static class RivalColumns
{
    /// <param name="isRival">Whether a spare column could be meant in place of a guessed one.</param>
    /// <param name="compare">Hears of the field and its rivals, where it has any.</param>
    public static Rule Rule(
        Role[] roles,
        Func<Binding, Field, int, bool> isRival,
        Action<Table, Field, List<Field>> compare
    )
    {
        List<Field> Guessed(Binding binding) =>
            binding.Fields.FindAll(field => field.Role.IsAny(roles) && !field.IsNamed && !field.IsIncidental);

        List<Field> RivalsOf(Binding binding, Field field) =>
            binding
                .Spare.FindAll(column => isRival(binding, field, column))
                .ConvertAll(column => binding.Watch(column, field.Role.Type));

        void Apply(Table table)
        {
            foreach (var field in Guessed(table.Binding))
            {
                if (RivalsOf(table.Binding, field) is [_, ..] rivals)
                {
                    compare(table, field, rivals);
                }
            }
        }

        return new(Step.Headers, Apply)
        {
            Watch = binding => Guessed(binding).ForEach(field => RivalsOf(binding, field)),
        };
    }
}
