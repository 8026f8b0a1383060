using TypedFrames.Repair.Mending;

namespace TypedFrames.Tests.Repair;

public class StrayCharacterTests
{
    [Theory]
    [InlineData("  red ", "red")]
    [InlineData("\uFEFF \u3000red\u00A0\u200B\r\n", "red")]
    [InlineData("ware\u00ADhou\u200Bse\u0007", "warehouse")]
    [InlineData("New\u00A0York", "New York")]
    [InlineData("\u202A555 0100\u202C", "555 0100")]
    [InlineData("a\u200Db", "ab")]
    [InlineData("\u200B ", "")]
    public void What_neither_shows_nor_means_anything_goes(string text, string stripped) => Assert.Equal(stripped, StrayCharacters.Strip(text));

    [Theory]
    [InlineData("two  spaces\tand\r\nlines")]
    [InlineData("12\u00A0500")]
    [InlineData("👩\u200D🔬 ❤\uFE0F\u200D🔥")]
    [InlineData("می\u200Cروم")]
    [InlineData("അവന്\u200D")]
    [InlineData("שלום!\u200F")]
    [InlineData("ภาษา\u200Bไทย")]
    [InlineData("one\u001Ftwo")]
    public void What_means_something_stays(string text) => Assert.Same(text, StrayCharacters.Strip(text));

    [Fact]
    public void Stripping_twice_changes_nothing_more()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string once = StrayCharacters.Strip(new string(random.GetItems("a1 \t\0مไ❤\u00A0\u202F\u200B\u200C\u200D\u200F\u061C\uFEFF".AsSpan(), random.Next(8))));
            Assert.Same(once, StrayCharacters.Strip(once));
        }
    }
}
