using System.Text;
using TypedFrames.Repair.Mending;

namespace TypedFrames.Tests.Repair;

public class GarblingTests
{
    private static readonly string[] Sentences =
    [
        "La fenêtre du grenier est restée ouverte à Noël",
        "Größere Bäume wachsen über dem Fluss",
        "El niño pidió más azúcar",
        "Przesyłka dotarła późno do Łodzi",
        "Děti běžely přes náměstí",
        "Çocuklar öğleden sonra bahçeye çıktı",
        "Chúng tôi đã nhận được hàng",
        "Посылка пришла вчера вечером",
        "Їжак з’їв усі яблука",
        "Το δέμα έφτασε χθες το βράδυ",
        "החבילה הגיעה אתמול",
        "وصلت الشحنة مساء أمس",
        "पार्सल कल शाम पहुँचा",
        "พัสดุมาถึงเมื่อวาน",
        "荷物は昨日の夜に届きました",
        "소포가 어제 도착했습니다",
        "It’s “only” €5 — really 🙂",
    ];

    public static TheoryData<int> Pages => [28591, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 10000, 437];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_script_is_recovered_from_every_page(int page) => Assert.Equal(Sentences, Sentences.Select(text => Garbling.Mend(Garble(text, page))));

    [Theory]
    [InlineData(1252, 1252)]
    [InlineData(28591, 28591, 28591)]
    [InlineData(1252, 1251)]
    [InlineData(10000, 10000)]
    public void Layers_come_off_one_by_one(params int[] pages) => Assert.Equal(Sentences, Sentences.Select(text => Garbling.Mend(pages.Aggregate(text, Garble))));

    [Fact]
    public void A_garbled_part_is_mended_and_the_sound_part_kept() =>
        Assert.All(Sentences, text => Assert.Equal($"Zoë – {text} (reçu)", Garbling.Mend($"Zoë – {Garble(text, 1252)} (reçu)")));

    [Theory]
    [InlineData("dÃ©jÃ  payÃ©", "déjà payé")]
    [InlineData("dÃ©jÃ payÃ©", "déjà payé")]
    [InlineData("universitÃ", "università")]
    [InlineData("sessÃ£o Ã s dez", "sessão às dez")]
    [InlineData("â€œyesâ€?", "“yes\uFFFD")]
    [InlineData("ok í\u00A0½í¹\u0082", "ok 🙂")]
    [InlineData("Anna\u0092s list", "Anna’s list")]
    public void Later_damage_is_allowed_for(string garbled, string meant) => Assert.Equal(meant, Garbling.Mend(garbled));

    [Theory]
    [InlineData("plain")]
    [InlineData("ATÉ AMANHÃ…")]
    [InlineData("CAFÉ™")]
    [InlineData("un thé\u00A0»")]
    [InlineData("Fuß“")]
    [InlineData("plášť")]
    [InlineData("DĹŽKA")]
    [InlineData("Ні")]
    [InlineData("Её")]
    [InlineData("В Linux")]
    [InlineData("IRMÃ MARIA")]
    [InlineData("O QUE É?")]
    [InlineData("2×½ cup")]
    [InlineData("┌──┐")]
    public void Text_that_only_looks_garbled_is_the_same_instance(string text) => Assert.Same(text, Garbling.Mend(text));

    [Fact]
    public void Sound_text_is_the_same_instance_in_capitals_and_word_by_word() =>
        Assert.All(Sentences.SelectMany(text => (string[])[text, text.ToUpperInvariant(), .. text.Split(' ')]), text => Assert.Same(text, Garbling.Mend(text)));

    [Fact]
    public void Text_with_endless_layers_is_left() => Assert.Equal(2002, Garbling.Mend("aÃ" + new string('ƒ', 2000)).Length);

    [Fact]
    public void Mending_twice_changes_nothing_more()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string once = Garbling.Mend(new string(random.GetItems("aB ?ÃÃÂâ€™©ƒ\u00A0\u0083\u0099Рђ√é├\uFFFD\uD83D".AsSpan(), random.Next(10))));
            Assert.Same(once, Garbling.Mend(once));
        }
    }

    private static string Garble(string text, int page) => (CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.Latin1).GetString(Encoding.UTF8.GetBytes(text));
}
