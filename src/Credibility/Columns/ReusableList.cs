using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>A list of structs that are changed in place, and whose memory serves one risk after another.</summary>
internal sealed class ReusableList<T>
    where T : struct
{
    private T[] _items = new T[16];

    public int Count { get; private set; }

    public ref T this[int index] => ref _items[index];

    /// <summary>Adds an empty item, for the caller to fill in.</summary>
    [MethodImpl(Hot.Inline)]
    public ref T Add()
    {
        if (Count == _items.Length)
        {
            Array.Resize(ref _items, 2 * Count);
        }

        ref var item = ref _items[Count++];
        item = default;
        return ref item;
    }

    public void Clear() => Count = 0;

    public Span<T> AsSpan() => _items.AsSpan(0, Count);

    public IEnumerable<T> Items() => new ArraySegment<T>(_items, 0, Count);
}
