using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace TypedFrames.Reports;

/// <summary>A suite for each section, and a test case for each thing that it judged. JUnit has no warnings, so those pass and say why in their output.</summary>
internal static class JUnitReport
{
    public static string Write(Document document)
    {
        // A CI keeps only one of two cases that have the same name.
        XElement[] suites = [.. document.Judges.Zip(Phrases.Numbered(document.Judges.Select(section => $"{document.Title}: {section.Title}"), " #"), Suite)];
        var text = new StringBuilder("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n");
        using (var xml = XmlWriter.Create(text, new XmlWriterSettings { Indent = true, NewLineChars = "\n", OmitXmlDeclaration = true }))
        {
            Counted("testsuites", document.Title, suites).WriteTo(xml);
        }

        return text.Append('\n').ToString();
    }

    private static XElement Suite(Section section, string name)
    {
        Judgement[] cases = section.Judgements.Length > 0 ? section.Judgements : [new(null, section.Title, section.Tone, "", section.Verdict) { Examples = section.Tone == Tone.Error ? section.Notes : [] }];
        return Counted("testsuite", name, [.. cases.Zip(Phrases.Numbered(cases.Select(each => $"{each.Column} {each.Check}".TrimStart()), " #"), (each, own) => Case(name, own, each))]);
    }

    private static XElement Case(string suite, string name, Judgement judgement)
    {
        string summary = judgement.Rule.Length == 0 ? judgement.Found : $"{judgement.Column ?? "The table"} {judgement.Rule}: {judgement.Found}";
        string details = string.Join('\n', judgement.Examples.Prepend(summary).Select(Document.Visible));
        return new XElement("testcase", Attribute("name", name), Attribute("classname", suite), judgement.Tone switch
        {
            Tone.Failed or Tone.Error => new XElement(judgement.Tone == Tone.Error ? "error" : "failure", Attribute("message", summary), Attribute("type", judgement.Check), details),
            Tone.Warning => new XElement("system-out", $"Warning: {details}"),
            _ => judgement.Found.Length > 0 ? new XElement("system-out", details) : null,
        });
    }

    private static XElement Counted(string element, string name, XElement[] children)
    {
        XAttribute Count(string attribute, string counted) => new(attribute, children.DescendantsAndSelf(counted).Count());
        return new XElement(element, Attribute("name", name), Count("tests", "testcase"), Count("failures", "failure"), Count("errors", "error"), children);
    }

    private static XAttribute Attribute(string name, string text) => new(name, Document.Visible(text));
}
