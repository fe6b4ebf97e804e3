namespace Credibility;

public enum RecordKind
{
    Experience,
    Exposure,
    Claim,
    Rate,
}
