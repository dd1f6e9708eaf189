using System.ComponentModel;
using System.Globalization;

namespace PmScheduling;

/// <summary>Lets controllers and configuration bind an objective by its name in files, as well as by the enum's own.</summary>
internal sealed class ObjectiveTypeConverter() : EnumConverter(typeof(Objective))
{
    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        ObjectiveParameter.TryParse(value as string, culture, out ObjectiveParameter parameter) ? parameter.Value : base.ConvertFrom(context, culture, value);
}
