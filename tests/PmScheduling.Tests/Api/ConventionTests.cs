using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace PmScheduling.Tests;

/// <summary>Rules that keep the public API safe to share, and able to grow without a break.</summary>
public class ConventionTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Type[] PublicTypes = [.. typeof(Problem).Assembly.GetExportedTypes(), .. typeof(ProblemFile).Assembly.GetExportedTypes()];

    [Fact]
    public void Signatures_hold_only_our_own_types_and_those_of_the_base_library()
    {
        var foreign =
            from type in PublicTypes
            from used in Signatures(type).SelectMany(Parts)
            where !used.IsGenericParameter && !PublicTypes.Contains(used) && used.Namespace?.Split('.')[0] != "System"
            select $"{type} shows {used}";

        Assert.Empty(foreign);
    }

    [Fact]
    public void The_core_has_no_public_API() => Assert.Empty(Assembly.Load("PmScheduling.Core").GetExportedTypes());

    [Fact]
    public void No_property_or_field_can_be_changed_once_an_object_is_made()
    {
        Assert.DoesNotContain(
            PublicTypes.SelectMany(type => type.GetProperties(Declared)),
            property => property.SetMethod is { IsPublic: true } set && !set.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit)));
        Assert.Empty(PublicTypes.Where(type => !type.IsEnum).SelectMany(type => type.GetFields()));
    }

    [Fact]
    public void No_property_has_a_collection_type_that_can_be_changed() =>
        Assert.DoesNotContain(
            PublicTypes.SelectMany(type => type.GetProperties(Declared)).Where(property => property.GetMethod is { IsPublic: true }),
            property => property.PropertyType.GetInterfaces().Append(property.PropertyType)
                .Any(each => each.IsGenericType && each.GetGenericTypeDefinition() == typeof(ICollection<>)));

    [Fact]
    public void The_lists_of_problems_and_plans_stay_read_only_under_a_cast()
    {
        Plan plan = Scheduler.Solve(Samples.EveryField, Samples.FirstPlan).Plan;
        IEnumerable[] lists =
            [plan.Problem.Machines, plan.Problem.Jobs, plan.Problem.Jobs[0].AllowedMachines!, plan.Machines, plan.Machines[0].Steps, plan.ToSequences()[0].Steps];

        Assert.All(lists, list => Assert.Throws<NotSupportedException>(() => ((IList)list)[0] = ((IList)list)[0]));
    }

    [Fact]
    public void No_record_is_positional() => Assert.DoesNotContain(PublicTypes, type => type.GetMethod("Deconstruct") is not null);

    [Fact]
    public void Every_class_is_sealed_or_abstract() => Assert.DoesNotContain(PublicTypes, type => !type.IsSealed && !type.IsAbstract);

    // C# 12, the default on .NET 8, spreads arguments only into an array.
    [Fact]
    public void Whatever_takes_a_params_collection_also_takes_a_params_array()
    {
        ILookup<bool, string> byIsArray = (
            from type in PublicTypes
            from method in type.GetMembers().OfType<MethodBase>()
            let last = method.GetParameters().LastOrDefault()
            where last is not null && last.CustomAttributes.Any(each => each.AttributeType.Name is nameof(ParamArrayAttribute) or nameof(ParamCollectionAttribute))
            select (last.ParameterType.IsArray, Name: $"{type.Name}.{method.Name}")).ToLookup(each => each.IsArray, each => each.Name);

        Assert.NotEmpty(byIsArray[false]);
        Assert.Empty(byIsArray[false].Except(byIsArray[true]));
    }

    private static IEnumerable<Type> Signatures(Type type)
    {
        MethodBase[] visible =
            [.. type.GetMembers(Declared).OfType<MethodBase>().Where(method => method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly)];
        return
        [
            type.BaseType ?? type,
            .. type.GetInterfaces().Where(each => each.IsVisible),
            .. visible.OfType<MethodInfo>().Select(method => method.ReturnType),
            .. visible.SelectMany(method => method.GetParameters()).Select(parameter => parameter.ParameterType),
        ];
    }

    private static IEnumerable<Type> Parts(Type type) =>
        type.GetElementType() is { } element ? Parts(element)
        : type.IsConstructedGenericType ? [type.GetGenericTypeDefinition(), .. type.GenericTypeArguments.SelectMany(Parts)]
        : [type];
}
