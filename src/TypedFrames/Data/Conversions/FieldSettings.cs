using System.Runtime.CompilerServices;
using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>What a field's null values, format and default do to its values as they are read.</summary>
internal static class FieldSettings
{
    private static readonly ConditionalWeakTable<Field, WrittenFormat> Formats = [];
    private static readonly ConditionalWeakTable<string[], TextSet> NullSets = [];

    public static Chunk WithoutNullValues(Chunk source, Field field, Allocator allocator)
    {
        if (field.NullValues.Length == 0)
        {
            return source;
        }

        // In a typed source, "-999" must also find -999.0.
        TextSet nulls = source.Type == ColumnType.String
            ? NullSets.GetValue(field.NullValues, SetOf)
            : SetOf(Spellings(Conversion.Convert(TextChunk.Of(field.NullValues), source.Type, allocator).Values));
        Bitmap found = Bitmap.Allocate(source.Length, allocator);
        nulls.Contains(Conversion.AsText(source, allocator).View, found.Words);
        return source.NullAt(found, allocator);
    }

    /// <summary>Rewrites text from the field's format into the invariant one.</summary>
    public static Converted Respell(Chunk source, Field field, Allocator allocator)
    {
        if (field is { Format: null, Spelling: null, HasNullMarks: false } || field.Type == ColumnType.String || !source.Type.Is(TypeFamilies.Text))
        {
            return new Converted(source);
        }

        WrittenFormat? format = field.Format is null ? null : Formats.GetValue(field, field => WrittenFormat.Of(field.Type.Kind, field.Format!)!);
        var cells = new TextCells(DictionaryChunk.Expand(source, allocator).View);
        var text = new TextBuilder(cells.Count, cells.Count * 20L, allocator);
        Bitmap failed = Bitmap.Filled(cells.Count, false, allocator);
        for (int row = 0; row < cells.Count; row++)
        {
            ReadOnlySpan<byte> value = cells.Bare(row);
            if (NullWords.Contains(value) || (field.HasNullMarks && NullWords.IsMark(value)))
            {
                text.EndValue();
            }
            else if (format is not null)
            {
                string? invariant = format.ToInvariant(Encoding.UTF8.GetString(value));
                failed[row] = invariant is null;
                text.Add(Encoding.UTF8.GetBytes(invariant ?? ""));
            }
            else if (field.Spelling is { } spelling)
            {
                int length = spelling.Respell(value, text.GetSpan(2 * Spelling.LongestText));
                failed[row] = length == Spelling.Refused;
                text.Advance(Math.Max(length, 0));
                text.EndValue();
            }
            else
            {
                text.Add(value);
            }
        }

        return Converted.Of(text.Build() with { Validity = source.Validity }, failed, allocator);
    }

    public static Chunk WithDefault(Chunk values, Field field, Allocator allocator)
    {
        if (field.Default is null || values.Validity is not { } validity)
        {
            return values;
        }

        Span<int> rows = allocator.Allocate<int>(values.Length).As<int>();
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = validity[row] ? row : rows.Length;
        }

        return Chunk.Concat([values, Conversion.Convert(TextChunk.Of(field.Default), field.Type, allocator).Values], allocator).Gather(rows, allocator);
    }

    private static IEnumerable<string> Spellings(Chunk chunk) => Enumerable.Range(0, chunk.Length).Select(chunk.TextAt).OfType<string>();

    private static TextSet SetOf(IEnumerable<string> values) => new(values.Select(Encoding.UTF8.GetBytes));
}
