namespace NanoResolver.Guards;

/// <summary>Names for types and members that are the same whichever assembly declares them.</summary>
internal static class Names
{
    public static string Short(MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    /// <summary>"System.String", "System.String::Empty" or "System.String::IndexOf(Char,Int32)".</summary>
    public static string Full(MemberReference member) => member switch
    {
        TypeReference type => type.GetElementType().FullName,
        _ => $"{Full(member.DeclaringType)}::{Signature(member)}",
    };

    public static string Signature(MemberReference member) =>
        member is MethodReference method ? $"{method.Name}({string.Join(',', method.Parameters.Select(parameter => parameter.ParameterType.Name))})" : member.Name;

    public static TypeReference Owner(MemberReference member) => member as TypeReference ?? member.DeclaringType;
}
