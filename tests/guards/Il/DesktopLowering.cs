namespace NanoResolver.Guards;

/// <summary>
/// What the compiler emits for plain C# when desktop .NET offers it, and does without on nanoFramework.
/// Each is excused only where the statement does not ask for it by name.
/// </summary>
internal static class DesktopLowering
{
    private static readonly (string Member, string Telltale)[] s_members =
    {
        // lock
        ("System.Threading.Monitor::Enter(Object,Boolean&)", "Monitor"),
        // A call with no arguments for its params array
        ("System.Array::Empty()", "Array.Empty"),
        // Generic overloads that win over the plain ones
        ("System.Array::IndexOf(!!0[],", "IndexOf<"),
        // string + char
        ("System.ReadOnlySpan`1::.ctor(!0&)", "Span"),
        ("System.String::op_Implicit(String)", "Span"),
        ("System.String::Concat(ReadOnlySpan`1,", "Concat"),
        // The accessors of an event
        ("System.Threading.Interlocked::CompareExchange(!!0&,", "Interlocked"),
        // A switch expression that covers no default
        ("System.Runtime.CompilerServices.SwitchExpressionException::", "SwitchExpressionException"),
    };

    /// <summary>Interpolation, and the attributes of the compiler and of the desktop's test adapter.</summary>
    public static bool ExplainsType(TypeReference type) =>
        type.Name.EndsWith("InterpolatedStringHandler", StringComparison.Ordinal)
        || type.Namespace == "Microsoft.VisualStudio.TestTools.UnitTesting" && type.Name is "TestClassAttribute" or "TestMethodAttribute" or "DataRowAttribute"
        || type.Namespace == "System.Runtime.CompilerServices" && type.Name is "CompilerGeneratedAttribute" or "NullableAttribute" or "NullableContextAttribute" or "IsReadOnlyAttribute";

    public static bool Explains(MemberReference member, Step step) =>
        ExplainsType(Names.Owner(member))
        || member is MethodReference method && method.Parameters.Any(parameter => ExplainsType(parameter.ParameterType.GetElementType()))
        || s_members.Any(known => Names.Full(member).StartsWith(known.Member, StringComparison.Ordinal) && !step.SourceText.Contains(known.Telltale));
}
