namespace NanoResolver.Guards;

/// <summary>
/// Finds what makes garbage on nanoCLR in all that some entry points can reach within one assembly.
/// Desktop .NET pays nothing for a string literal or a struct, so no desktop measurement can see those.
/// </summary>
internal sealed class Garbage
{
    // mscorlib's methods that allocate nothing, by their source. A call to any other is a fault.
    private static readonly string[] s_free =
    {
        "Array.Clear", "Array.Copy", "Array.IndexOf", "Array.get_Length",
        "String.get_Chars", "String.get_Length", "String.op_Equality", "String.op_Inequality", "String.IndexOf", "String.IsNullOrEmpty",
        "BitConverter.ToInt16", "BitConverter.ToInt32", "BitConverter.ToInt64", "BitConverter.ToUInt16", "BitConverter.ToUInt32", "BitConverter.ToUInt64",
        "WeakReference.get_Target", "Monitor.Enter", "Monitor.Exit", "Thread.get_CurrentThread", "Thread.get_IsAlive", "Thread.Sleep",
        "Interlocked.Increment", "Interlocked.Decrement", "Interlocked.Exchange", "Interlocked.CompareExchange",
        "WaitHandle.WaitOne", "AutoResetEvent.Set", "AutoResetEvent.Reset", "ManualResetEvent.Set", "ManualResetEvent.Reset",

        // The links and files that the platform lends are its own affair.
        "IDisposable.Dispose",
    };

    private readonly DeviceCode _code;
    private readonly HashSet<string> _cold;
    private readonly HashSet<string> _coldReached = new();
    private readonly Dictionary<MethodDefinition, string> _routes = new();
    private readonly Queue<MethodDefinition> _waiting = new();

    private Garbage(DeviceCode code, IEnumerable<string> cold) => (_code, _cold) = (code, cold.ToHashSet());

    /// <param name="code">The assembly.</param>
    /// <param name="entries">"Type.Method", each with all its overloads.</param>
    /// <param name="cold">Methods, named likewise or as "Type.*", that may allocate. The search does not enter them.</param>
    public static IEnumerable<string> Check(DeviceCode code, IEnumerable<string> entries, IEnumerable<string> cold) => new Garbage(code, cold).Search(entries);

    private static bool IsStruct(TypeReference type) => type.IsValueType && !type.IsPrimitive && !type.Resolve().IsEnum;

    private static bool LeadsToThrow(Instruction instruction)
    {
        while (instruction.OpCode.FlowControl is FlowControl.Next or FlowControl.Call or FlowControl.Meta)
        {
            instruction = instruction.Next;
        }

        return instruction.OpCode.Code == Code.Throw;
    }

    private static bool DerivesFrom(TypeReference? type, TypeDefinition ancestor) =>
        type is TypeDefinition own && (own == ancestor || DerivesFrom(own.BaseType, ancestor) || own.Interfaces.Any(face => DerivesFrom(face.InterfaceType, ancestor)));

    private static string? Fault(Instruction instruction) => instruction switch
    {
        { OpCode.Code: Code.Ldstr } => $"the string literal \"{instruction.Operand}\"",
        { OpCode.Code: Code.Box or Code.Constrained, Operand: TypeReference type } => $"boxes {type.Name}",
        { OpCode.Code: Code.Newarr, Operand: TypeReference type } => $"new {type.Name}[]",
        { OpCode.Code: Code.Newobj, Operand: MethodReference method } => $"new {method.DeclaringType.Name}",
        { Operand: MethodReference method and not MethodDefinition } when !s_free.Contains(Names.Short(method)) => $"calls {Names.Short(method)}, which may allocate",
        _ => null,
    };

    private List<string> Search(IEnumerable<string> entries)
    {
        var faults = new List<string>();
        foreach (string entry in entries)
        {
            List<MethodDefinition> overloads = _code.Methods.Where(method => Names.Short(method) == entry).ToList();
            overloads.ForEach(method => Reach(method, entry));
            if (overloads.Count == 0)
            {
                faults.Add($"there is no entry point {entry}");
            }
        }

        while (_waiting.TryDequeue(out MethodDefinition? method))
        {
            faults.AddRange(Visit(method).Select(fault => $"{fault}  [{_routes[method]}]"));
        }

        faults.AddRange(_cold.Except(_coldReached).Select(name => $"{name} is listed as cold, but no look-up reaches it"));
        return faults;
    }

    private IEnumerable<string> Visit(MethodDefinition method)
    {
        IEnumerable<TypeReference> held = method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
            .Concat(method.Body?.Variables.Select(local => local.VariableType) ?? Enumerable.Empty<TypeReference>());
        foreach (TypeReference type in held.Where(IsStruct))
        {
            yield return $"{Names.Short(method)}: a struct value of {type.Name}";
        }

        // Code that can only end in a throw is off the path.
        foreach (Step step in Step.Of(method).Where(step => !LeadsToThrow(step.Instruction)))
        {
            if (Fault(step.Instruction) is string fault)
            {
                yield return $"{step.Where}: {fault}";
            }
            else if (step.Instruction.Operand is MethodDefinition called)
            {
                Targets(called).ToList().ForEach(target => Reach(target, $"{_routes[method]} > {Names.Short(target)}"));
            }
        }
    }

    /// <summary>A virtual or interface call may land in any implementation.</summary>
    private IEnumerable<MethodDefinition> Targets(MethodDefinition called) =>
        _code.Methods.Where(method => method == called || called.IsVirtual && method.IsVirtual && DerivesFrom(method.DeclaringType, called.DeclaringType)
            && (Names.Signature(method) == Names.Signature(called) || method.Overrides.Contains(called)));

    private void Reach(MethodDefinition method, string route)
    {
        if (new[] { Names.Short(method), $"{method.DeclaringType.Name}.*" }.FirstOrDefault(_cold.Contains) is string listed)
        {
            _coldReached.Add(listed);
        }
        else if (_routes.TryAdd(method, route))
        {
            _waiting.Enqueue(method);
        }
    }
}
