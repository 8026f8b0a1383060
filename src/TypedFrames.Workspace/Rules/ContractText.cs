using System.Text.Json.Nodes;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames.Workspace;

/// <summary>A contract file whose rules can be changed with its comments kept. Each change is read back, and refused unless it did just what was meant.</summary>
internal sealed class ContractText
{
    private const string ChecksKey = "checks";

    private readonly string name;
    private readonly ContractSpec spec;

    public ContractText(string text, string name)
    {
        (Text, this.name, spec) = (text, name, ContractReader.Read(text, name));
        Rules = ContractRule.Of(spec);
    }

    /// <summary>The types that need nothing more said, between which a column can be changed.</summary>
    public static TypeKind[] PlainTypes { get; } = [.. TypeKinds.All.Where(kind => kind != TypeKind.Enum && !kind.Is(TypeFamilies.Nested))];

    public string Text { get; }

    public ContractRule[] Rules { get; }

    /// <summary>Made when asked for, so that a malformed check can still be removed.</summary>
    public FrameContract Contract => field ??= new(spec);

    public IReadOnlyList<ColumnSpec> Columns => spec.Columns;

    private bool IsJson => Text.AsSpan().TrimStart() is ['{', .. var rest] && rest.TrimStart() is ['"', ..];

    public static ValueTask<string> ReadFileAsync(string path, Job job) => TextFile.ReadAsync(Folders.Shown(path), "contract", megabytes: 16, job);

    public static async ValueTask<ContractText> LoadAsync(string path, Job job) => new(await ReadFileAsync(path, job).ConfigureAwait(false), Folders.Shown(path));

    public static async ValueTask<RuleChange> ChangeAsync(string path, Func<ContractText, RuleChange> change, Job job)
    {
        RuleChange done = change(await LoadAsync(path, job).ConfigureAwait(false));
        await TextFile.WriteAsync(path, done.Changed.Text, job).ConfigureAwait(false);
        return done;
    }

    public ContractRule Find(string id) => Array.Find(Rules, rule => rule.Id == id) ?? throw Misuse(
        $"{name}: it has no rule {Wording.Quote(id)}.", NameMatching.Nearest(id, Rules.Select(rule => rule.Id)) is { } near ? $"Did you mean {Wording.Quote(near)}?" : "Run 'typedframes checks list' to see their names.");

    public ColumnSpec FindColumn(string column) => Array.ConvertAll(spec.Columns, each => each.Name) is var names && NameMatching.Find(column, names) is >= 0 and var at
        ? spec.Columns[at]
        : throw new FrameException(ErrorCodes.UnknownColumn, $"{name}: it has no column {Wording.Quote(column)}.", NameMatching.Suggest(column, names, "columns"));

    /// <param name="columnName">Null for the table.</param>
    /// <param name="draft">The rule.</param>
    public RuleChange Add(string? columnName, RuleDraft draft)
    {
        ColumnSpec? column = columnName is null ? null : FindColumn(columnName);
        if (draft.Text?.Trim() == PlannedCheck.NotNull)
        {
            RequirePlain(PlannedCheck.NotNull, draft);
            ContractText strict = column is null ? throw Misuse("notNull is about one column.", "Name the column.")
                : column.Field.IsNullable ? WithNulls(column, isNullable: false) : throw Twice($"{column.Name}.{PlannedCheck.NotNull}");
            return new(strict, strict.Find($"{column.Name}.{PlannedCheck.NotNull}"));
        }

        (Check check, Check[] checks) = (Read(draft, old: null), column?.Checks ?? spec.Checks);
        if (Array.Find(Rules, rule => rule.Column == column && rule.Written == ContractWriter.Spell(check)) is { } twin)
        {
            throw Twice(twin.Id);
        }

        return Changed(column, checks.Length, Apply(With(column, [.. checks, check]), column, (editor, owner) => editor.Append(owner, ChecksKey, Key(ChecksKey), Spell(check))));
    }

    /// <summary>What the draft does not mention stays as it was.</summary>
    public RuleChange Edit(string id, RuleDraft draft)
    {
        ContractRule rule = Find(id);
        if (rule.Check is null)
        {
            RequirePlain(rule.Name, draft);
            ContractText retyped = rule.IsType ? WithType(rule.Column!, draft.Text ?? "") : throw Misuse("notNull has nothing to edit.", "Remove it to allow nulls.");
            return new(retyped, retyped.Find(id));
        }

        (Check check, Check[] checks) = (Read(draft, rule.Check), [.. rule.Column?.Checks ?? spec.Checks]);
        checks[rule.Place] = check;
        return Changed(rule.Column, rule.Place, Apply(With(rule.Column, checks), rule.Column, (editor, owner) => editor.Replace(Listed(owner).Value.Children![rule.Place], Spell(check))));
    }

    public RuleChange Remove(string id)
    {
        ContractRule rule = Find(id);
        return new(
            rule.IsType ? throw Misuse("Every column has a type, so that cannot be removed.", "Edit it; the type string takes any text.")
            : rule.Check is null ? WithNulls(rule.Column!, isNullable: true)
            : Apply(With(rule.Column, [.. (rule.Column?.Checks ?? spec.Checks).Where((_, at) => at != rule.Place)]), rule.Column, (editor, owner) =>
                editor.Remove(Listed(owner).Key, Listed(owner).Value, rule.Place, $"Removed: {Wording.Printable(rule.Written, 120)}")),
            rule);
    }

    private static FrameException Misuse(string problem, string hint) => new(ErrorCodes.Usage, problem, Wording.Printable(hint));

    private static FrameException Twice(string id) => Misuse($"The contract has that rule already, as {Wording.Quote(id)}.", "Edit that one to change it.");

    private static void RequirePlain(string rule, RuleDraft draft)
    {
        if (draft.Severity == CheckSeverity.Warning || draft.Tolerance > 0)
        {
            throw Misuse($"{rule} is always an error, and tolerates nothing.", rule == PlannedCheck.NotNull ? "To allow some nulls, use nullRate in its place." : "Leave out the severity and the tolerance.");
        }
    }

    private static RuleChange Changed(ColumnSpec? column, int place, ContractText changed) => new(changed, changed.Rules.First(rule => rule.Column?.Name == column?.Name && rule.Place == place));

    private static YamlValue Parse(string text)
    {
        var file = new YamlFile("The check", "check", "settings", ErrorCodes.BadContract);
        try
        {
            return string.IsNullOrWhiteSpace(text) ? throw Misuse("The check is empty.", "Write one such as 'between: [0, 100]'.") : YamlValue.Load(text, file);
        }
        catch (FrameException) when (text.Contains(',', StringComparison.Ordinal) && text.TrimStart()[0] != '{')
        {
            // People leave the braces off "atLeast: 0, severity: warning".
            return YamlValue.Load($"{{{text}}}", file);
        }
    }

    private static Check Read(RuleDraft draft, Check? old)
    {
        Check check = old!;
        if (draft.Text is not null || old is null)
        {
            YamlValue given = Parse(draft.Text ?? "");
            check = CheckReader.Read(given);
            bool Keeps(string key) => !(given.IsMap && given.Entries("a check").Any(entry => entry.Key.Text("a key") == key));
            check = old is null ? check : check with
            {
                Name = Keeps("name") && old.Name != (old.Kind.RegisteredName ?? old.Kind.Key) ? old.Name : check.Name,
                Severity = Keeps("severity") ? old.Severity : check.Severity,
                Tolerance = Keeps("tolerance") ? old.Tolerance : check.Tolerance,
                Per = Keeps("per") ? old.Per : check.Per,
                Tags = Keeps("tags") ? old.Tags : check.Tags,
                Settings = check.Settings.SetItems(old.Settings.Where(setting => old.Kind == check.Kind && Keeps(setting.Key))),
            };
        }

        return check with { Severity = draft.Severity ?? check.Severity, Tolerance = draft.Tolerance ?? check.Tolerance, Origin = null };
    }

    private (YamlSpan Key, YamlSpan Value) Listed(YamlSpan owner) => owner.Find(ChecksKey) is { Value.Children: not null } found ? found : throw Tangled();

    private string Key(string word) => IsJson ? $"\"{word}\"" : word;

    private string Spell(Check check) => IsJson ? ContractWriter.Write(check).ToJsonString() : ContractWriter.Spell(check);

    private ContractSpec With(ColumnSpec? column, Check[] checks) => column is null ? spec with { Checks = checks } : With(column, column with { Checks = checks });

    private ContractSpec With(ColumnSpec column, ColumnSpec changed) => spec with { Columns = Array.ConvertAll(spec.Columns, each => each.Name == column.Name ? changed : each) };

    private ContractText WithNulls(ColumnSpec column, bool isNullable) =>
        Apply(With(column, column.With(field => field with { IsNullable = isNullable })), column, (editor, owner) => editor.Set(owner, "nullable", Key("nullable"), isNullable ? "true" : "false"));

    private ContractText WithType(ColumnSpec column, string text)
    {
        TypeKind kind = TypeKinds.FromName(text.Split(':')[^1].Trim()) is { } named && PlainTypes.Contains(named) && PlainTypes.Contains(column.Field.Type.Kind) ? named : throw Misuse(
            $"The type of {Wording.Quote(column.Name)} cannot be changed to {Wording.Quote(text)} here.", $"Give one of {string.Join(", ", PlainTypes.Select(each => each.Name()))}; for enums, lists and structs, edit the file.");
        return kind == column.Field.Type.Kind ? this
            : Apply(With(column, column.With(field => field with { Type = ColumnType.Of(kind) })), column, (editor, owner) => editor.Set(owner, "type", Key("type"), Key(kind.Name())));
    }

    private ContractText Apply(ContractSpec meant, ColumnSpec? column, Func<YamlEditor, YamlSpan, string> edit)
    {
        JsonObject expected = ContractWriter.Write(new FrameContract(meant));
        var editor = new YamlEditor(Text);
        YamlSpan? owner = column is null ? editor.Root : editor.Root.Find("columns")?.Value.Find(column.Name)?.Value;
        try
        {
            return owner?.Children is not null && new ContractText(edit(editor, owner), name) is var changed && JsonNode.DeepEquals(ContractWriter.Write(changed.Contract), expected) ? changed : throw Tangled();
        }
        catch (FrameException)
        {
            // What was meant is sound, so the fault is in how the text was changed.
            throw Tangled();
        }
    }

    private FrameException Tangled() =>
        new(ErrorCodes.BadContract, $"{name}: that rule cannot be changed alone, most likely because an anchor shares it with others. The file is as it was.", "Change it in an editor.");
}
