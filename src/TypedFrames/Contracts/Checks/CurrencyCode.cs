using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is a currency code of ISO 4217, in capitals: one in use, or withdrawn since 2022.</summary>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class CurrencyCodeAttribute() : FrameCheckAttribute(Kind)
{
    private const string Codes = """
        AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BRL BSD BTN BWP BYN BZD CAD CDF CHE CHF CHW
        CLF CLP CNY COP COU CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK
        HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK
        MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD
        SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD USN UYI UYU UYW UZS
        VED VES VND VUV WST XAF XAG XAU XBA XBB XBC XBD XCD XCG XDR XOF XPD XPF XPT XSU XTS XUA XXX YER ZAR ZMW ZWG ZWL
        """;

    internal static CheckKind Kind { get; } = new("currencyCode", TypeFamilies.Text, [], site =>
        new RowForm(Nodes.Call(Op.In, [site.Column, .. Codes.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Nodes.TextConstant)]), "which is not a currency code"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="CurrencyCodeAttribute" path="/summary"/>
    public ContractColumnBuilder CurrencyCode() => Check(new CurrencyCodeAttribute());
}
