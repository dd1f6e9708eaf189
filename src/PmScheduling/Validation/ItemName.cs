namespace PmScheduling;

/// <summary>Names an item in a fault. The text is built only if there is a fault, which keeps big inputs quick.</summary>
internal readonly record struct ItemName(string Kind, string? Id = null, int Position = 0)
{
    public static implicit operator ItemName(string text) => new(text);

    public override string ToString() =>
        !string.IsNullOrWhiteSpace(Id) ? $"{Kind} \"{Id}\"" : Position > 0 ? $"{Kind} number {Position}" : Kind;
}
