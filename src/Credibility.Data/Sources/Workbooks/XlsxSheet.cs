using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>A sheet of an .xlsx workbook, read as a stream: only one row is in memory at a time.</summary>
internal sealed class XlsxSheet(XlsxFile file, string path, string name, bool isVisible) : Sheet(name, isVisible)
{
    private const int RowsBetweenReports = 4096;

    private HashSet<int>? _calculatedColumns;

    public override IEnumerable<SourceRow> Rows(Work work)
    {
        using var stream = Workbook.Guard(file.Name, () => file.Zip.Open(path));
        var parser = Workbook.Guard(file.Name, () => new Parser(file, new(stream), IsCalculated));
        Func<bool> readRow = parser.ReadRow;
        for (var rows = 0; Workbook.Guard(file.Name, readRow); rows++)
        {
            if (rows % RowsBetweenReports == 0)
            {
                work.Progress("Reading " + file.Name, (double)parser.BytesRead / Math.Max(file.Zip.LengthOf(path), 1));
            }

            if (parser.HasValues)
            {
                yield return new(parser.Row, parser.Cells);
            }
        }

        Merges = parser.Merges;
        Headings = parser.Headings;
        HiddenRows = parser.HiddenRows;
    }

    /// <summary>Whether a 0 under a formula is its result. It is where another formula in the column has one.</summary>
    private bool IsCalculated(int column)
    {
        if (file.AwaitsCalculation && _calculatedColumns is null)
        {
            using var stream = file.Zip.Open(path);
            var survey = new Parser(file, new(stream), _ => true);
            while (survey.ReadRow()) { }

            _calculatedColumns = survey.ColumnsWithResults;
        }

        return _calculatedColumns?.Contains(column) != false;
    }

    private sealed class Parser(XlsxFile file, XmlTags tags, Func<int, bool> isCalculated)
    {
        // Excel counts a February 29 in 1900, so only the serials after it are days from December 30, 1899.
        private const int FirstSoundSerial = 61;
        private const int SerialOf10000 = 2_958_466;
        private const int UsualWidth = 256;
        private readonly string[] _sharedStrings = file.SharedStrings;
        private readonly CellStyle[] _styles = file.Styles;
        private object?[] _cells = [];
        private bool _isComplete;
        private int _column;
        private int _lastFilled;

        private enum CellKind
        {
            Number,
            SharedString,
            Text,
            Boolean,
            Error,
        }

        public long Row { get; private set; }

        public object?[] Cells => _cells;

        public bool HasValues { get; private set; }

        public long BytesRead => tags.BytesRead;

        public HashSet<int> ColumnsWithResults { get; } = [];

        public List<long> HiddenRows { get; } = [];

        public List<MergedRange> Merges { get; } = [];

        public List<MergedHeading> Headings { get; } = [];

        /// <summary>Returns false after the last row, by when the merged cells are known.</summary>
        [MethodImpl(Hot.Loop)]
        public bool ReadRow()
        {
            while (tags.Next())
            {
                if (tags.Opens("row"u8))
                {
                    ReadCells();
                    return true;
                }

                if (tags.Opens("mergeCell"u8))
                {
                    AddMerge(tags.Attribute("ref"u8));
                }

                _isComplete |= tags.Name.SequenceEqual("worksheet"u8) && (tags.IsEnd || tags.IsEmpty);
            }

            if (!_isComplete)
            {
                throw new InvalidDataException("A sheet is cut off.");
            }

            return false;
        }

        /// <summary>The column of a reference such as AB12, counted from 0, and the row that follows it.</summary>
        [MethodImpl(Hot.Inline)]
        private static int ColumnOf(ReadOnlySpan<byte> reference, out ReadOnlySpan<byte> row)
        {
            var column = 0;
            var at = 0;
            for (; at < reference.Length && reference[at] >= 'A' && column <= Limits.Columns; at++)
            {
                column = (26 * column) + (reference[at] & 0x1F);
            }

            row = reference.Slice(at);
            return column - 1;
        }

        [MethodImpl(Hot.Inline)]
        private static int Integer(ReadOnlySpan<byte> text) =>
            PlainNumber.TryShort(text, out var value) ? (int)value : checked((int)Number(text));

        [MethodImpl(Hot.Loop)]
        private static double Number(ReadOnlySpan<byte> text)
        {
            if (PlainNumber.TryShort(text, out var value) || PlainNumber.TryDecimal(text, (byte)'.', out value, out _))
            {
                return value;
            }

            if (Utf8Parser.TryParse(text, out value, out var length) && length == text.Length)
            {
                return value;
            }

            return double.Parse(CellText.Decode(text), NumberStyles.Float, CultureInfo.InvariantCulture);
        }

        [MethodImpl(Hot.Inline)]
        private static CellKind KindOf(ReadOnlySpan<byte> type) =>
            type switch
            {
                [(byte)'s'] => CellKind.SharedString,
                [(byte)'n'] or [] => CellKind.Number,
                [(byte)'b'] => CellKind.Boolean,
                [(byte)'e'] => CellKind.Error,
                _ => CellKind.Text,
            };

        [MethodImpl(Hot.Loop)]
        private void ReadCells()
        {
            var number = tags.Attribute("r"u8);
            Row = number.IsEmpty ? Row + 1 : Integer(number);
            var isHidden = tags.Attribute("hidden"u8) is [(byte)'1' or (byte)'t', ..];
            HasValues = false;
            _column = -1;
            _lastFilled = -1;
            Array.Clear(_cells, 0, _cells.Length);
            for (var isDone = tags.IsEmpty; !isDone; isDone = tags.Closes("row"u8))
            {
                ReadPlainCells();
                tags.Advance();
                if (!tags.IsEnd && tags.Name is [(byte)'c'] && ReadCell() is { } value and not "")
                {
                    Store(value);
                }
            }

            // One stray cell far to the right must not widen every row below it.
            if (_cells.Length > UsualWidth && 2 * _lastFilled < _cells.Length)
            {
                Array.Resize(ref _cells, _lastFilled + 1);
            }

            if (isHidden && HasValues)
            {
                HiddenRows.Add(Row);
            }
        }

        [MethodImpl(Hot.Loop)]
        private void ReadPlainCells()
        {
            while (PlainCell.TryRead(tags.Ahead, out var cell))
            {
                _column = cell.Column;
                var value = cell.IsSharedString
                    ? _sharedStrings[Integer(cell.Value)]
                    : Styled(Number(cell.Value), cell.Style);
                if (value is not "")
                {
                    Store(value);
                }

                tags.Skip(cell.Length);
            }
        }

        [MethodImpl(Hot.Inline)]
        private void Store(object value)
        {
            if (_column >= _cells.Length)
            {
                if (_column >= Limits.Columns)
                {
                    throw Limits.TooManyColumns(file.Name, _column + 1);
                }

                Array.Resize(ref _cells, _column < UsualWidth ? _column + 1 : Math.Min(2 * _column, Limits.Columns));
            }

            _cells[_column] = value;
            _lastFilled = Math.Max(_lastFilled, _column);
            HasValues = true;
        }

        [MethodImpl(Hot.Loop)]
        private object? ReadCell()
        {
            _column++;
            var kind = CellKind.Number;
            var style = 0;
            var attributes = tags.Attributes;
            while (XmlTags.TakeAttribute(ref attributes, out var attribute, out var text))
            {
                switch (attribute)
                {
                    case [(byte)'r']:
                        _column = ColumnOf(text, out _);
                        break;
                    case [(byte)'t']:
                        kind = KindOf(text);
                        break;
                    case [(byte)'s']:
                        style = Integer(text);
                        break;
                }
            }

            return tags.IsEmpty ? null : ReadContent(kind, style);
        }

        [MethodImpl(Hot.Inline)]
        private object? ReadContent(CellKind kind, int style)
        {
            object? value = null;
            var hasFormula = false;
            for (tags.Advance(); !(tags.IsEnd && tags.Name is [(byte)'c']); tags.Advance())
            {
                switch (tags.Name)
                {
                    case [(byte)'v'] when tags.IsEnd && !tags.RawText.IsEmpty:
                        value = Value(kind, style);
                        break;
                    case [(byte)'v'] when kind == CellKind.Text:
                        // A formula may well give empty text.
                        value ??= "";
                        break;
                    case [(byte)'f']:
                        hasFormula = true;
                        break;
                    case [(byte)'i', (byte)'s']:
                        value = tags.ReadRichText("is"u8);
                        break;
                }
            }

            return hasFormula ? ResultOf(value) : value;
        }

        private object ResultOf(object? saved)
        {
            var isZero = saved is 0.0 || (saved is string text && text.Length > 0 && text.All(digit => digit == '0'));
            if (saved is null || (isZero && !isCalculated(_column)))
            {
                return new BrokenCell(Row, _column, null);
            }

            if (!isZero && saved is not "")
            {
                ColumnsWithResults.Add(_column);
            }

            return saved;
        }

        [MethodImpl(Hot.Loop)]
        private object Value(CellKind kind, int style) =>
            kind switch
            {
                CellKind.Number => Styled(Number(tags.RawText), style),
                CellKind.SharedString => _sharedStrings[Integer(tags.RawText)],
                CellKind.Boolean => tags.Text() is "1" or "true",
                CellKind.Error => new BrokenCell(Row, _column, tags.Text()),
                _ => Workbook.UnlessSpace(tags.Text()),
            };

        [MethodImpl(Hot.Inline)]
        private object Styled(double number, int styleIndex)
        {
            var style = styleIndex < _styles.Length ? _styles[styleIndex] : default;
            if (style.IsElapsed)
            {
                return Workbook.HoursIn(number);
            }

            var serial = file.CountsFrom1904 ? number + Workbook.DaysTo1904 : number;
            if (style.IsDate && serial is >= FirstSoundSerial and < SerialOf10000)
            {
                return DateTime.FromOADate(serial);
            }

            return style.Zeros > 1 ? Workbook.WithLeadingZeros(number, style.Zeros) : number;
        }

        private void AddMerge(ReadOnlySpan<byte> range)
        {
            var colon = range.IndexOf((byte)':');
            if (colon < 0)
            {
                return;
            }

            var column = ColumnOf(range.Slice(0, colon), out var firstRow);
            var lastColumn = ColumnOf(range.Slice(colon + 1), out var lastRow);
            if (column >= 0 && lastColumn > column)
            {
                Headings.Add(new(Integer(firstRow), column, lastColumn));
            }

            if (column >= 0 && Integer(lastRow) > Integer(firstRow))
            {
                Merges.Add(new(column, Integer(firstRow), Integer(lastRow)));
            }
        }
    }
}
