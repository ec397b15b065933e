namespace NanoResolver.Guards;

/// <summary>What nanoCLR refuses to run, or runs with another result than desktop .NET (nf-interpreter, src/CLR/Core/Interpreter.cpp).</summary>
internal static class InterpreterLimits
{
    private static readonly Code[] s_unsupported =
    {
        Code.Arglist, Code.Cpblk, Code.Jmp, Code.Initblk, Code.Calli, Code.Ckfinite, Code.Localloc,
        Code.Mkrefany, Code.Refanytype, Code.Refanyval, Code.Readonly,
    };

    private static readonly Code[] s_unchecked = { Code.Add_Ovf, Code.Add_Ovf_Un, Code.Sub_Ovf, Code.Sub_Ovf_Un, Code.Mul_Ovf, Code.Mul_Ovf_Un };

    public static IEnumerable<string> Check(DeviceCode code) =>
        code.Types.Where(type => type.HasGenericParameters).Select(type => $"{type.Name}: a generic type")
            .Concat(Found(code.Methods, Names.Short, Fault))
            .Concat(Found(code.Uses(), use => use.Where, use => Fault(use.What)))
            .Concat(Found(code.Steps, step => step.Where, Fault));

    /// <summary>These run, with other text as the result. A test may not mind; the product must.</summary>
    public static IEnumerable<string> CheckText(DeviceCode code) => Found(code.Steps, step => step.Where, TextFault);

    private static IEnumerable<string> Found<T>(IEnumerable<T> items, Func<T, string> where, Func<T, string?> fault) =>
        from item in items let text = fault(item) where text != null select $"{@where(item)}: {text}";

    private static string? Fault(MethodDefinition method) => method switch
    {
        { HasGenericParameters: true } => "a generic method",
        { IsPInvokeImpl: true } or { IsInternalCall: true } => "native code",
        { DeclaringType.IsInterface: true, HasBody: true } => "an interface method with a body",
        _ => null,
    };

    private static string? Fault(MemberReference used) => used switch
    {
        IGenericInstance => $"generics, in {used.FullName}",
        ArrayType { IsVector: false } => "a multi-dimensional array",
        PointerType or FunctionPointerType => "a pointer",
        TypeSpecification wrapper => Fault(wrapper.ElementType),
        TypeReference => null,
        { Name: "HasFlag", DeclaringType.FullName: "System.Enum" } => "HasFlag, which is true there if any one bit matches",
        _ => Fault(used.DeclaringType),
    };

    private static string? Fault(Step step)
    {
        OpCode opcode = step.Instruction.OpCode;
        if (s_unsupported.Contains(opcode.Code))
        {
            return $"the instruction {opcode.Name}";
        }

        if (s_unchecked.Contains(opcode.Code))
        {
            return "checked arithmetic, which is not checked there";
        }

        if (opcode.Code == Code.Endfilter)
        {
            return "an exception filter, which can crash there if the method that throws was inlined";
        }

        if (step.Instruction.Operand is MethodDefinition callee && IsInHandlerThatGoesOn(step) && Catches(callee, new()))
        {
            return $"{Names.Short(callee)} catches an exception, which loses the one that this handler is to pass on";
        }

        // Static constructors all run at start-up, in the order of the metadata, not on first use.
        return step.Method.Name == ".cctor" && opcode.Code == Code.Ldsfld && step.Instruction.Operand is FieldDefinition field
            && field.DeclaringType != step.Method.DeclaringType && field.DeclaringType.Methods.Any(method => method.Name == ".cctor")
            ? $"a static initializer reads {field.DeclaringType.Name}.{field.Name}, which may not be set yet"
            : null;
    }

    private static bool IsInHandlerThatGoesOn(Step step) => step.Method.Body.ExceptionHandlers.Any(handler =>
    {
        Instruction[] body = step.Method.Body.Instructions.SkipWhile(at => at != handler.HandlerStart).TakeWhile(at => at != handler.HandlerEnd).ToArray();
        return body.SkipWhile(at => at != step.Instruction).Any(at => at.OpCode.Code is Code.Rethrow or Code.Endfinally);
    });

    /// <summary>Follows direct calls within the assembly, so not those through an interface.</summary>
    private static bool Catches(MethodDefinition method, HashSet<MethodDefinition> seen) =>
        method.HasBody && seen.Add(method)
        && (method.Body.ExceptionHandlers.Any(handler => handler.HandlerType == ExceptionHandlerType.Catch)
            || method.Body.Instructions.Any(at => at.Operand is MethodDefinition callee && Catches(callee, seen)));

    private static string? TextFault(Step step) => step.Instruction switch
    {
        { Operand: string text } when text.Contains('\0') => "a string with U+0000, which ends it there",
        { OpCode.Code: Code.Constrained, Operand: TypeReference type, Next.Operand: MethodReference { Name: "ToString" } } when IsEnum(type) => EnumText,
        { Operand: GenericInstanceMethod { Name: "AppendFormatted" } method } when IsEnum(method.GenericArguments[0]) => EnumText,
        _ => null,
    };

    private static string EnumText => "an enum as text, which is its number there";

    private static bool IsEnum(TypeReference type) => type.IsValueType && !type.IsPrimitive && type.Resolve().IsEnum;
}
