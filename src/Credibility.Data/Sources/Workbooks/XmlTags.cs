using System.Runtime.CompilerServices;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Credibility.Data;

/// <summary>
/// Steps through the tags of a sheet's XML as bytes. A sheet of a million rows has twenty million tags, and XmlReader,
/// which makes a string of every value, takes several times as long over them.
/// </summary>
internal sealed class XmlTags(Stream stream)
{
    private byte[] _buffer = new byte[1 << 17];
    private int _filled;
    private int _textStart;
    private int _tagStart;
    private int _nameStart;
    private int _nameEnd;
    private int _afterTag;

    public long BytesRead { get; private set; }

    /// <summary>Whether the tag closes an element, as &lt;/c&gt; does.</summary>
    public bool IsEnd { get; private set; }

    /// <summary>Whether the tag closes itself, as &lt;c/&gt; does.</summary>
    public bool IsEmpty => _buffer[_afterTag - 2] == '/';

    /// <summary>The tag's name, without a namespace prefix.</summary>
    public ReadOnlySpan<byte> Name => _buffer.AsSpan(_nameStart, _nameEnd - _nameStart);

    /// <summary>The text between the last tag and this one, as it is written.</summary>
    public ReadOnlySpan<byte> RawText => _buffer.AsSpan(_textStart, _tagStart - _textStart);

    public ReadOnlySpan<byte> Attributes => _buffer.AsSpan(_nameEnd, _afterTag - 1 - _nameEnd);

    /// <summary>The bytes after this tag that are already in the buffer.</summary>
    public ReadOnlySpan<byte> Ahead => _buffer.AsSpan(_afterTag, _filled - _afterTag);

    /// <summary>Moves past whole elements that the caller has read from <see cref="Ahead"/>.</summary>
    public void Skip(int length) => _afterTag += length;

    /// <summary>Takes the first attribute off a tag's attributes. Returns false where there is none.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TakeAttribute(
        scoped ref ReadOnlySpan<byte> rest,
        out ReadOnlySpan<byte> name,
        out ReadOnlySpan<byte> value
    )
    {
        var at = 0;
        while (at < rest.Length && rest[at] <= ' ')
        {
            at++;
        }

        var nameStart = at;
        while (at < rest.Length && rest[at] > ' ' && rest[at] != '=')
        {
            at++;
        }

        name = rest.Slice(nameStart, at - nameStart);
        while (at < rest.Length && rest[at] is not ((byte)'"' or (byte)'\''))
        {
            at++;
        }

        var end = at + 1;
        while (end < rest.Length && rest[end] != rest[at])
        {
            end++;
        }

        if (end >= rest.Length)
        {
            value = default;
            return false;
        }

        value = rest.Slice(at + 1, end - at - 1);
        rest = rest.Slice(end + 1);
        return true;
    }

    /// <summary>The value of one attribute; empty where the tag lacks it.</summary>
    public ReadOnlySpan<byte> Attribute(ReadOnlySpan<byte> wanted)
    {
        var rest = Attributes;
        while (TakeAttribute(ref rest, out var name, out var value))
        {
            if (name.SequenceEqual(wanted))
            {
                return value;
            }
        }

        return default;
    }

    [MethodImpl(Hot.Inline)]
    public bool Opens(ReadOnlySpan<byte> name) => !IsEnd && Name.SequenceEqual(name);

    [MethodImpl(Hot.Inline)]
    public bool Closes(ReadOnlySpan<byte> name) => IsEnd && Name.SequenceEqual(name);

    /// <summary>Moves to the next tag. Returns false at the end of the stream.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Next()
    {
        _textStart = _afterTag;
        while (!FindTag())
        {
            if (!Refill())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves to the next tag, which must exist.</summary>
    [MethodImpl(Hot.Inline)]
    public void Advance()
    {
        if (!Next())
        {
            throw new InvalidDataException("A sheet ends in the middle of a row.");
        }
    }

    /// <summary>The text before this tag, with its entities and Excel's _x000D_ escapes decoded.</summary>
    public string Text()
    {
        var text = Encoding.UTF8.GetString(RawText);
        if (RawText.IndexOfAny((byte)'&', (byte)'<') >= 0)
        {
            text = XElement.Parse($"<t>{text}</t>", LoadOptions.PreserveWhitespace).Value;
        }

        return text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text;
    }

    /// <summary>
    /// Reads the element that this tag opens, and joins its runs of text. Phonetic hints are left out.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public string ReadRichText(ReadOnlySpan<byte> element)
    {
        var text = "";
        var runs = 0;
        var isPhonetic = false;
        for (var isDone = IsEmpty; !isDone; isDone = Closes(element))
        {
            Advance();
            if (Name.SequenceEqual("rPh"u8))
            {
                isPhonetic = !IsEnd && !IsEmpty;
            }
            else if (Closes("t"u8) && !isPhonetic)
            {
                text += Text();
                Limits.CheckCell(++runs, text.Length);
            }
        }

        return Workbook.UnlessSpace(text);
    }

    /// <summary>Returns false where the buffer ends before the next tag does.</summary>
    [MethodImpl(Hot.Inline)]
    private bool FindTag()
    {
        var bytes = _buffer.AsSpan(0, _filled);
        var at = _textStart;
        while (true)
        {
            while (at < bytes.Length && bytes[at] != '<')
            {
                at++;
            }

            if (at + 1 >= bytes.Length)
            {
                return false;
            }

            if (bytes[at + 1] != '!')
            {
                break;
            }

            at = AfterCommentOrData(at);
        }

        _tagStart = at++;
        IsEnd = bytes[at] == '/';
        _nameStart = IsEnd ? ++at : at;
        for (; at < bytes.Length && bytes[at] is > (byte)' ' and not ((byte)'>' or (byte)'/'); at++)
        {
            _nameStart = bytes[at] == ':' ? at + 1 : _nameStart;
        }

        _nameEnd = at;
        while (at < bytes.Length && bytes[at] != '>')
        {
            at++;
        }

        _afterTag = at + 1;
        return at < bytes.Length;
    }

    /// <summary>A comment or a CDATA section counts as text, whatever tags it seems to hold.</summary>
    private int AfterCommentOrData(int start)
    {
        var rest = _buffer.AsSpan(start, _filled - start);
        var end = rest.IndexOf(rest.StartsWith("<!-"u8) ? "-->"u8 : "]]>"u8);
        return end < 0 ? _filled : start + end + 3;
    }

    private bool Refill()
    {
        var kept = _filled - _textStart;
        if (kept > Limits.RowBytes)
        {
            throw new InvalidDataException("A cell is longer than any that Excel can hold.");
        }

        var target = 2 * kept > _buffer.Length ? new byte[2 * _buffer.Length] : _buffer;
        Array.Copy(_buffer, _textStart, target, 0, kept);
        _buffer = target;
        _textStart = 0;
        var read = stream.Read(_buffer, kept, _buffer.Length - kept);
        _filled = kept + read;
        BytesRead += read;
        return read > 0;
    }
}
