namespace Credibility.Reports;

/// <summary>
/// Prints exhibits' pages with the first browser that works. A batch shares one folder and one profile.
/// </summary>
internal sealed class PdfWriter(IReadOnlyList<string> programs, PrintLimits limits) : ExhibitWriter
{
    private string? _folder;
    private List<Browser>? _browsers;
    private int _printCount;

    public override void Write(Exhibit exhibit, Stream stream, Work work)
    {
        var folder = _folder ??= CreatePrivateFolder();
        _browsers ??=
        [
            .. programs.Select(
                (program, i) => new Browser(program, Path.Combine(folder, Invariant($"profile{i}")), limits)
            ),
        ];
        var page = Path.Combine(folder, "exhibit.html");
        using (var file = File.Create(page))
        {
            HtmlWriter.Write(exhibit, file, work);
        }

        var faults = new List<string>();
        foreach (var browser in _browsers)
        {
            var outcome = browser.Print(page, Path.Combine(folder, Invariant($"print{++_printCount}.pdf")), work);
            if (outcome.Pdf is { } pdf)
            {
                stream.Write(pdf, 0, pdf.Length);

                // The rest of the batch does not wait again for one that has failed.
                _browsers = [.. _browsers.SkipWhile(other => other != browser)];
                return;
            }

            faults.Add($"{browser.Program} {outcome.Fault}".TrimEnd());
        }

        throw Failure(faults);
    }

    public override void Dispose()
    {
        try
        {
            if (_folder is not null)
            {
                Directory.Delete(_folder, recursive: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A helper process of the browser may still hold its profile. The prints themselves are not affected.
        }

        base.Dispose();
    }

    private static string CreatePrivateFolder() =>
#if NET
        Directory.CreateTempSubdirectory("credibility-").FullName;
#else
        Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"credibility-{Guid.NewGuid():N}")).FullName;
#endif

    private CredibilityException Failure(List<string> faults)
    {
        const string Advice =
            "Edge does not start as SYSTEM, so run a scheduled task under another account, install Chrome, or write "
            + ".html and print that.";
        var account = $"{Environment.UserDomainName}\\{Environment.UserName}";
        var tried = $"No browser printed the page under the account {account}. {string.Join(" ", faults)}";
        return ErrorCode.PrintFailed.Error($"{tried} The file was not changed. {Advice}", programs[0]);
    }
}
