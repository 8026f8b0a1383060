using System.Globalization;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Workspace;

/// <summary>Read options as they are stored. What is null was not set.</summary>
internal sealed record ReadSettings(
    FrameReadMode? Mode = null,
    char? Delimiter = null,
    char? Quote = null,
    string? Encoding = null,
    int? HeaderLine = null,
    string[]? NullValues = null,
    string? DateFormat = null,
    string? Culture = null,
    TextFaults? Tolerates = null,
    string? Sheet = null,
    bool? AsText = null,
    int? MaxRowBytes = null,
    int? MaxColumns = null,
    int? MaxDepth = null,
    int? MaxExpansion = null)
{
    /// <summary>These, but for whatever the options set.</summary>
    public ReadSettings With(FrameReadOptions? options)
    {
        static T? Unusual<T>(T value, T usual)
            where T : struct => value.Equals(usual) ? null : value;
        FrameReadOptions usual = FrameReadOptions.Default;
        return options is null ? this : new(
            Unusual(options.Mode, usual.Mode) ?? Mode,
            options.Delimiter ?? Delimiter,
            options.Quote ?? Quote,
            options.Encoding?.WebName ?? Encoding,
            options.HeaderLine ?? HeaderLine,
            options.NullValues.Count > 0 ? [.. options.NullValues] : NullValues,
            options.DateFormat ?? DateFormat,
            options.Culture?.Name ?? Culture,
            Unusual(options.Tolerates, usual.Tolerates) ?? Tolerates,
            options.Sheet ?? Sheet,
            Unusual(options.AsText, usual.AsText) ?? AsText,
            Unusual(options.MaxRowBytes, usual.MaxRowBytes) ?? MaxRowBytes,
            Unusual(options.MaxColumns, usual.MaxColumns) ?? MaxColumns,
            Unusual(options.MaxDepth, usual.MaxDepth) ?? MaxDepth,
            options.MaxExpansion ?? MaxExpansion);
    }

    public FrameReadOptions ToOptions()
    {
        try
        {
            return new FrameReadOptions
            {
                Mode = Mode.GetValueOrDefault(),
                Delimiter = Delimiter,
                Quote = Quote,
                Encoding = Encoding is null ? null : TextDecoding.Find(Encoding) ?? throw new ArgumentException($"There is no encoding {Wording.Quote(Encoding)}."),
                HeaderLine = HeaderLine,
                NullValues = NullValues ?? [],
                DateFormat = DateFormat,
                Culture = Culture is null ? null : CultureInfo.GetCultureInfo(Culture, predefinedOnly: true),
                Tolerates = Tolerates.GetValueOrDefault(),
                Sheet = Sheet,
                AsText = AsText == true,
                MaxRowBytes = MaxRowBytes ?? FrameReadOptions.Default.MaxRowBytes,
                MaxColumns = MaxColumns ?? FrameReadOptions.Default.MaxColumns,
                MaxDepth = MaxDepth ?? FrameReadOptions.Default.MaxDepth,
                MaxExpansion = MaxExpansion,
            };
        }
        catch (ArgumentException error)
        {
            throw new FrameException(WorkspaceCodes.BadRecord, $"A stored read option cannot be used: {error.Message.ReplaceLineEndings(" ").TrimEnd('.')}.", "Correct it in the baseline's baseline.json.", error);
        }
    }
}
