using System.Globalization;
using System.Text;

namespace Credibility.Data;

internal static class Encodings
{
    public static Encoding Windows1252 => field ??= Named("1252");

    /// <summary>.NET knows the old code pages, which workbooks need too, only once it is told of them.</summary>
    public static void Register()
    {
#if NET
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
#endif
    }

    /// <summary>By PowerShell's name, a registered name or a code page.</summary>
    public static Encoding Named(string name)
    {
        Register();
        try
        {
            return name.ToUpperInvariant() switch
            {
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" or "ASCII" => Encoding.UTF8,
                "UNICODE" or "UTF16" => Encoding.Unicode,
                "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
                "UTF32" => Encoding.UTF32,
                "ANSI" or "WINDOWS1252" => Encoding.GetEncoding(1252),

                // As for Get-Content: the system's code page in Windows PowerShell, and UTF-8 in PowerShell 7.
                "DEFAULT" => Encoding.Default,
                "OEM" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
                _ when Tokens.Number(name) is { } codePage => Encoding.GetEncoding(codePage),
                _ => Encoding.GetEncoding(name),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"'{name}' is not an encoding. Give a name such as utf8, unicode or windows-1250, or a code page."
            );
        }
    }

    public static bool IsUtf8(ReadOnlySpan<byte> bytes) =>
#if NET
        System.Text.Unicode.Utf8.IsValid(bytes);
#else
        Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes)).AsSpan().SequenceEqual(bytes);
#endif

    /// <summary>Bytes that are not UTF-8 are Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (IsUtf8(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);

    /// <summary>Whether four letters running are neither ASCII nor UTF-8, as in no western language.</summary>
    public static bool LooksForeign(ReadOnlySpan<byte> bytes)
    {
        if (IsUtf8(bytes))
        {
            return false;
        }

        var run = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            var isAscii = bytes[i] < 0x80;
            if (isAscii && run >= 4 && !IsUtf8(bytes.Slice(i - run, run)))
            {
                return true;
            }

            run = isAscii ? 0 : run + 1;
        }

        return false;
    }

    /// <summary>The encoding that a byte order mark, or the zeros of UTF-16, show; and the mark's length.</summary>
    public static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };
}
