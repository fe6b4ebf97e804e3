namespace Credibility.Reports;

/// <summary>A PNG or JPEG picture, known by its bytes and not by its name.</summary>
internal sealed class Logo
{
    private const int MostMegabytes = 5;

    private Logo(string mediaType, byte[] bytes) =>
        DataUri = $"data:{mediaType};base64,{Convert.ToBase64String(bytes)}";

    /// <summary>The picture as a page holds it.</summary>
    public string DataUri { get; }

    private static ReadOnlySpan<byte> PngStart => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    private static ReadOnlySpan<byte> JpegStart => [0xFF, 0xD8, 0xFF];

    private static ReadOnlySpan<byte> JpegEnd => [0xFF, 0xD9];

    public static Logo Read(string path)
    {
        byte[] bytes;
        try
        {
            if (new FileInfo(path).Length > MostMegabytes << 20)
            {
                throw Refusal(path, $"is larger than {MostMegabytes} MB, and every page would hold it");
            }

            bytes = File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(path, $"could not be read ({error.Message})");
        }

        var content = bytes.AsSpan();
        var isPng = content.StartsWith(PngStart);
        if (!isPng && !content.StartsWith(JpegStart))
        {
            throw Refusal(path, $"is no PNG or JPEG picture");
        }

        if (content.IndexOf(isPng ? "IEND"u8 : JpegEnd) < 0)
        {
            throw Refusal(path, $"is cut short");
        }

        return new(isPng ? "image/png" : "image/jpeg", bytes);
    }

    private static CredibilityException Refusal(string path, FormattableString fault) =>
        ErrorCode.InvalidInput.Error(
            $"The logo {path} {Invariant(fault)}. Give -Logo a small, whole PNG or JPEG file.",
            path
        );
}
