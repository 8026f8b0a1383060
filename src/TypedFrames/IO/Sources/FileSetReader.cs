using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>Reads many files as one table. Each is detected by itself, and is open only while it is being read.</summary>
internal sealed class FileSetReader(string name, FrameReadOptions options, SourceGuide guide, Job job) : TableReader
{
    private readonly List<string> names = [];
    private readonly List<Member> members = [];
    private readonly HashSet<TableReader> opened = [];
    private (int Column, Field Field)[]? bound;
    private bool readsOthers;

    public override string Name => name;

    public override IReadOnlyList<string> ColumnNames => names;

    public override bool IsUntyped => members.TrueForAll(member => member.Head.IsUntyped);

    public override SourceDialect Dialect => members.Select(member => member.Head.Dialect).Distinct().ToArray() is [var only] ? only : base.Dialect;

    /// <summary>Opens one file, or those of a folder or a pattern.</summary>
    public static async ValueTask<TableReader> OpenAsync(string path, FrameReadOptions options, SourceGuide guide, Job job)
    {
        if (FileSet.Find(path, job) is not { } files)
        {
            return await OpenFileAsync(path, options, guide, job).ConfigureAwait(false);
        }

        var set = new FileSetReader(path, options, guide, job);
        foreach (string file in files)
        {
            using TableReader reader = await OpenFileAsync(file, options, guide, job).ConfigureAwait(false);
            set.Add(file, reader);
        }

        if (files.SelectMany(FileSet.PartitionKeys).FirstOrDefault(key => NameMatching.Find(key, set.names) == NameMatching.Missing) is { } unread)
        {
            job.Notice(NoticeCodes.ColumnAbsent, $"{path}: the table is partitioned by {Wording.Quote(unread)}, whose values are only in its folders' names, and are not read.");
        }

        return set;
    }

    public override bool IsDoubtful(int column) => Holders(column).All(member => member.Head.IsDoubtful(member.Places[column]));

    public override bool CanRead(int column) => Holders(column).All(member => member.Head.CanRead(member.Places[column]));

    public override Field WrittenField(int column) => new(names[column], ColumnType.String);

    public override async ValueTask<FoundMarks[]> FindMarksAsync()
    {
        var marks = new FoundMarks[names.Count];
        foreach (Member member in members.Where(member => member.Head.IsUntyped))
        {
            using TableReader reader = await ReopenAsync(member).ConfigureAwait(false);
            await BindAsync(member, reader).ConfigureAwait(false);
            FoundMarks[] own = await reader.FindMarksAsync().ConfigureAwait(false);
            Array.ForEach([.. member.Places], place => marks[place.Key] |= own[place.Value]);
        }

        return marks;
    }

    public override Field DeclaredField(int column) =>
        Holders(column).Select(member => member.Head.DeclaredField(member.Places[column])).DistinctBy(field => field.Type).ToArray() is [var only] ? only : WrittenField(column);

    public override ValueTask BindAsync((int Column, Field Field)[] bound, bool readsOthers)
    {
        (this.bound, this.readsOthers) = (bound, readsOthers);
        foreach ((int column, Field field) in bound.Where(wanted => !wanted.Field.IsOptional))
        {
            if (members.Find(member => !member.Places.ContainsKey(column)) is { } lacking)
            {
                throw new FrameException(ErrorCodes.UnknownColumn, $"{lacking.File}: it lacks the column {Wording.Quote(field.Name)}, which other files have.", "Correct that file, or make the column optional.");
            }
        }

        return ValueTask.CompletedTask;
    }

    public override async ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose)
    {
        foreach (Member member in members)
        {
            using TableReader reader = await ReopenAsync(member).ConfigureAwait(false);
            int[] held = Array.FindAll(columns, member.Places.ContainsKey);
            Array.ForEach([.. held.Zip(await reader.DescribeAsync(Array.ConvertAll(held, column => member.Places[column]), purpose).ConfigureAwait(false))], found => member.Fields[found.First] = found.Second);
            IsSampled |= reader.IsSampled;
            if (columns.Except(held).Where(column => !IsDoubtful(column)).ToArray() is [var first, ..] absent)
            {
                job.Notice(NoticeCodes.ColumnAbsent, $"{member.File}: it lacks {Wording.Count(absent.Length, "column")} that other files have, the first {Wording.Quote(names[first])}, and gives nulls there.");
            }
        }

        return Array.ConvertAll(columns, column => Unite(names[column], [.. members.Select(member => member.Fields.GetValueOrDefault(column)).OfType<Field>()]));
    }

    public override async IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        foreach ((int at, Member member) in members.Index())
        {
            TableReader reader = await ReopenAsync(member).ConfigureAwait(false);
            opened.Add(reader);
            await BindAsync(member, reader).ConfigureAwait(false);
            await foreach (RawBatch batch in reader.CutAsync(purpose).ConfigureAwait(false))
            {
                yield return new Part(member, reader, batch) { Fraction = (at + batch.Fraction.GetValueOrDefault()) / members.Count };
            }

            yield return new Part(member, reader, null) { Fraction = (at + 1.0) / members.Count };
        }
    }

    public override void Settle(RawBatch batch, bool isFinalPass)
    {
        var part = (Part)batch;
        if (part.Rows is not null)
        {
            part.Reader.Settle(part.Rows, isFinalPass);
            return;
        }

        using TableReader done = part.Reader;
        opened.Remove(done);
        if (isFinalPass)
        {
            done.Finish();
        }
    }

    public override void Dispose() => opened.ToList().ForEach(reader => reader.Dispose());

    private static ValueTask<TableReader> OpenFileAsync(string file, FrameReadOptions options, SourceGuide guide, Job job) =>
        Formats.OpenAsync(new Input(file, FileErrors.OpenRead(file, job.IsAsync), isFile: true, job), options, guide);

    private Field? Unite(string column, Field[] fields)
    {
        ColumnType[] types = [.. fields.Where(field => !field.HasNoValues).Select(field => field.Type).Distinct().DefaultIfEmpty(ColumnType.String)];
        ColumnType? type = IsUntyped ? UnitedType.OfInferred(fields) : UnitedType.Of(types);
        if (Array.Exists(fields, field => field is { HasNoValues: true, HasNullMarks: true }) && type is { Kind: not TypeKind.String })
        {
            type = type.Is(TypeFamilies.Ordered) ? type : ColumnType.String;
            if (type == ColumnType.String)
            {
                types = [.. types, type];
            }
            else
            {
                FormatChoice.NotifyOfMarks(job, name, column);
            }
        }

        if (type is null || (type == ColumnType.String && types.Length > 1))
        {
            job.Notice(NoticeCodes.KeptAsText, $"{name}: column {Wording.Quote(column)} holds {string.Join(" in some files and ", types)} in others, and is read as text.");
        }

        return fields.Length == 0 ? null : new Field(column, type ?? ColumnType.String)
        {
            HasFineTimes = Array.Exists(fields, field => field.HasFineTimes),
            LostSpelling = type is { Kind: not TypeKind.String } && Array.Exists(fields, field => field.LostSpelling),
        };
    }

    private IEnumerable<Member> Holders(int column) => members.Where(member => member.Places.ContainsKey(column));

    /// <summary>Columns are matched by name, exactly or else loosely.</summary>
    private void Add(string file, TableReader reader)
    {
        var known = names.Index().ToDictionary(column => column.Item, column => column.Index);
        ILookup<string, int> unmatched = names.Except(reader.ColumnNames).ToLookup(NameMatching.Loosen, column => known[column]);
        var member = new Member(file, reader);
        foreach ((int place, string own) in reader.ColumnNames.Index())
        {
            int column = known.TryGetValue(own, out int exact) ? exact : unmatched[NameMatching.Loosen(own)].Take(2).ToArray() is [var loose] && !member.Places.ContainsKey(loose) ? loose : names.Count;
            names.AddRange(column == names.Count ? [own] : []);
            member.Places[column] = place;
        }

        members.Add(member);
        Limits.RequireColumns(names.Count, name, options);
    }

    private ValueTask BindAsync(Member member, TableReader reader) => bound is null
        ? ValueTask.CompletedTask
        : reader.BindAsync([.. bound.Where(wanted => member.Places.ContainsKey(wanted.Column)).Select(wanted => (member.Places[wanted.Column], wanted.Field))], readsOthers);

    private async ValueTask<TableReader> ReopenAsync(Member member)
    {
        TableReader reader = await OpenFileAsync(member.File, options, guide, job).ConfigureAwait(false);
        if (reader.ColumnNames.SequenceEqual(member.Head.ColumnNames))
        {
            return reader;
        }

        reader.Dispose();
        throw UntypedRead.Changed(member.File);
    }

    /// <param name="File">Its path.</param>
    /// <param name="Head">Its reader, closed, which still knows its columns.</param>
    private sealed record Member(string File, TableReader Head)
    {
        /// <summary>Where it has each of the table's columns that it has.</summary>
        public Dictionary<int, int> Places { get; } = [];

        /// <summary>Those columns in their own types.</summary>
        public Dictionary<int, Field?> Fields { get; } = [];
    }

    /// <summary>A batch of one file. One with no rows marks the file's end.</summary>
    private sealed class Part : RawBatch
    {
        private readonly Member member;

        public Part(Member member, TableReader reader, RawBatch? rows) => (this.member, Reader, Rows, File, Arena) = (member, reader, rows, member.File, rows?.Arena ?? Arena);

        public TableReader Reader { get; }

        public RawBatch? Rows { get; }

        public override int RowCount => Rows?.RowCount ?? 0;

        public override Bitmap? Malformed => Rows?.Malformed;

        public override RawBatch Decoded()
        {
            Rows?.Decoded();
            return this;
        }

        public override Field AsFound(int column, Field field) => PlaceOf(column) is { } place ? Rows!.AsFound(place, field) : field;

        public override Converted Read(int column, Field field, Allocator allocator) => PlaceOf(column) is { } place ? Rows!.Read(place, field, allocator) : base.Read(column, field, allocator);

        // Text is read straight into the table's type, so that where that is text nothing is respelt.
        public override Converted ReadOwn(int column, Field field, Allocator allocator)
        {
            if (PlaceOf(column) is not { } place || member.Fields.GetValueOrDefault(column) is not { } own)
            {
                return new Converted(Chunk.Nulls(field.Type, RowCount, allocator));
            }

            Field reading = !Reader.IsUntyped ? own : field.Type == ColumnType.String ? field with { NullValues = own.NullValues } : own with { Type = field.Type };
            Converted read = Rows!.ReadOwn(place, reading, allocator), widened = Conversion.Convert(read.Values, field.Type, allocator);
            Bitmap? failed = Bitmap.Union(read.Failed, widened.Failed, allocator);
            return own.Type != field.Type && (Reader.IsUntyped ? failed : widened.Failed)?.Except(Malformed, allocator).Any == true
                ? throw new FrameException(
                    ErrorCodes.WrongType,
                    $"{File}: {Wording.Quote(field.Name)} is {field.Type} because of other files, and that cannot hold one of its values here exactly.",
                    "Give the column a type in a contract, such as a decimal or a string.")
                : widened with { Failed = failed };
        }

        public override Chunk AsWritten(int column, Allocator allocator) =>
            PlaceOf(column) is { } place ? Conversion.AsText(Rows!.AsWritten(place, allocator), allocator) : Chunk.Nulls(ColumnType.String, RowCount, allocator);

        public override long? LineOf(int row) => Rows!.LineOf(row);

        public override (string Problem, string Text) Damage(int row) => Rows!.Damage(row);

        private int? PlaceOf(int column) => Rows is not null && member.Places.TryGetValue(column, out int place) ? place : null;
    }
}
