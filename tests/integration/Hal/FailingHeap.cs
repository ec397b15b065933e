using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace NanoResolver.Integration;

/// <summary>
/// Makes the resolver and the HAL run out of memory at any chosen step. A scenario runs against copies of the two assemblies
/// that call <see cref="Step"/> before each allocation and each call into the framework, so the product needs no hook.
/// </summary>
public static class FailingHeap
{
    // What needs no memory on either runtime. A type stands for all its methods.
    private static readonly HashSet<string> Free =
    [
        "Array", "BitConverter", "Interlocked", "Math", "Volatile", "Monitor.Exit", "Object..ctor", "IDisposable.Dispose", "Socket.Close",
        "EventWaitHandle.Set", "String.get_Length", "String.get_Chars", "String.IndexOf", "String.op_Equality", "String.op_Inequality",
    ];

    private static readonly Lazy<AssemblyLoadContext> Copies = new(LoadCopies);

    private static int _steps;
    private static int _firstFailure = int.MaxValue;
    private static int _lastFailure;

    public static void Step()
    {
        int step = Interlocked.Increment(ref _steps);
        if (step >= _firstFailure && step <= _lastFailure)
        {
#pragma warning disable CA2201 // This stands in for the runtime.
            throw new OutOfMemoryException();
#pragma warning restore CA2201
        }
    }

    /// <summary>Runs a static method against the copies.</summary>
    internal static void Run(Action test) =>
        Copies.Value.LoadFromAssemblyName(typeof(FailingHeap).Assembly.GetName()).GetType(test.Method.DeclaringType!.FullName!)!
            .GetMethod(test.Method.Name, BindingFlags.Static | BindingFlags.NonPublic)!
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);

    /// <summary>
    /// Repeats a trial with the first step of its work failing, then the second, and so on to the last. Each time, once that step
    /// alone fails, and once every step from there on. The trial is given the means to run its work so.
    /// </summary>
    internal static void Sweep(Action<Action<Action>> trial)
    {
        int first = 0;
        for (bool reached = true; reached; first++)
        {
            reached = false;
            foreach (int last in new[] { first + 1, int.MaxValue })
            {
                try
                {
                    trial(work => reached |= Fail(first + 1, last, work));
                }
                catch (Exception e)
                {
                    throw new AssertFailedException($"With steps {first + 1} to {last} failing: {e}");
                }
            }
        }

        Assert.IsGreaterThan(2, first, "No step failed.");
    }

    private static bool Fail(int first, int last, Action work)
    {
        _steps = 0;
        _lastFailure = last;
        _firstFailure = first;
        try
        {
            work();
            return _steps >= first;
        }
        finally
        {
            _firstFailure = int.MaxValue;
        }
    }

    private static AssemblyLoadContext LoadCopies()
    {
        AssemblyLoadContext context = new(nameof(FailingHeap));
        foreach (Type type in new[] { typeof(Resolver), typeof(Hal.SocketNetwork) })
        {
            using DefaultAssemblyResolver references = new();
            references.AddSearchDirectory(AppContext.BaseDirectory);
            using ModuleDefinition module = ModuleDefinition.ReadModule(type.Assembly.Location, new ReaderParameters { AssemblyResolver = references });
            MethodReference step = module.ImportReference(typeof(FailingHeap).GetMethod(nameof(Step)));
            foreach (MethodDefinition method in module.GetTypes().SelectMany(each => each.Methods))
            {
                if (method.HasBody && !IsSpared(method))
                {
                    AddSteps(method.Body, step);
                }
            }

            using MemoryStream image = new();
            module.Write(image);
            image.Position = 0;
            context.LoadFromStream(image);
        }

        context.LoadFromAssemblyPath(typeof(FailingHeap).Assembly.Location);
        return context;
    }

    // The driver cannot go on without its lock. On nanoCLR, taking it back needs less room than the wait has just freed.
    private static bool IsSpared(MethodDefinition method) => method.Name == ".cctor" || method is { DeclaringType.Name: "Driver", Name: "Resume" };

    private static void AddSteps(Mono.Cecil.Cil.MethodBody body, MethodReference step)
    {
        body.SimplifyMacros();
        foreach (Instruction instruction in body.Instructions.Where(MayAllocate).ToArray())
        {
            // The call takes the instruction's place, so that branches and handlers lead to it.
            body.GetILProcessor().InsertAfter(instruction, instruction.Operand is TypeReference type
                ? Instruction.Create(instruction.OpCode, type)
                : Instruction.Create(instruction.OpCode, (MethodReference)instruction.Operand));
            instruction.OpCode = OpCodes.Call;
            instruction.Operand = step;
        }

        body.OptimizeMacros();
    }

    private static bool MayAllocate(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newobj or Code.Newarr or Code.Box => true,
        Code.Call or Code.Callvirt => instruction.Previous?.OpCode.OpCodeType != OpCodeType.Prefix && MayAllocate((MethodReference)instruction.Operand),
        _ => false,
    };

    private static bool MayAllocate(MethodReference method) =>
        method.DeclaringType.Namespace.StartsWith("System", StringComparison.Ordinal)
        && !Free.Contains(method.DeclaringType.Name) && !Free.Contains($"{method.DeclaringType.Name}.{method.Name}");
}
