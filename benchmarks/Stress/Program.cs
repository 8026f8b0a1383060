using System.Globalization;
using Stress;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string folder = Directory.CreateTempSubdirectory("stress-").FullName;
try
{
    IEnumerable<Figure>? figures = args switch
    {
        ["bandwidth"] => Scale.Bandwidth(),
        ["scale"] => Scale.Growth(folder),
        ["bad-days"] => BadDays.Measure(folder),
        ["memory"] => KeyMemory.Measure(),
        ["memory", string part] => KeyMemory.MeasureAlone(part, folder),
        ["start-up", string tool, string python] => StartUp.Measure(tool, python, folder),
        _ => null,
    };
    if (figures is null)
    {
        Console.Error.WriteLine("Usage: Stress bandwidth | scale | bad-days | memory | start-up TOOL PYTHON");
        return 2;
    }

    bool passed = true;
    foreach (Figure figure in figures)
    {
        Console.WriteLine(figure);
        passed &= figure.IsMet;
    }

    return passed ? 0 : 1;
}
finally
{
    Directory.Delete(folder, recursive: true);
}
