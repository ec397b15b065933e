using System.Collections.Concurrent;

namespace NanoResolver.Guards;

/// <summary>One instruction of device code, and the statement that it was compiled from.</summary>
internal sealed record Step(MethodDefinition Method, Instruction Instruction, SequencePoint? Point)
{
    private static readonly ConcurrentDictionary<string, string[]> s_files = new();

    public string Where => Point == null ? Names.Short(Method) : $"{Repository.Relative(Point.Document.Url)}:{Point.StartLine} {Names.Short(Method)}";

    public string SourceText => Point == null ? "" : string.Join('\n', s_files.GetOrAdd(Point.Document.Url, File.ReadAllLines)[(Point.StartLine - 1)..Point.EndLine]);

    public static IEnumerable<Step> Of(MethodDefinition method)
    {
        SequencePoint? point = method.DebugInformation.SequencePoints.FirstOrDefault(candidate => !candidate.IsHidden);
        foreach (Instruction instruction in method.Body?.Instructions ?? new())
        {
            point = method.DebugInformation.GetSequencePoint(instruction) is { IsHidden: false } next ? next : point;
            yield return new(method, instruction, point);
        }
    }
}

/// <summary>The part of a built assembly that the device compiles too: all but *.Desktop.cs and generated files.</summary>
internal sealed class DeviceCode
{
    private readonly TypeDefinition[] _types;

    private DeviceCode(IEnumerable<TypeDefinition> types)
    {
        _types = types.Where(IsForDevice).ToArray();
        Methods = _types.SelectMany(type => type.Methods)
            .Where(method => Files(method).Any() ? Files(method).Any(IsForDevice) : Files(method.DeclaringType).All(IsForDevice)).ToArray();
    }

    public IEnumerable<TypeDefinition> Types => _types;

    /// <summary>The symbols give no file for a method without code, so that counts only in a class with no desktop part.</summary>
    public IEnumerable<MethodDefinition> Methods { get; }

    public IEnumerable<Step> Steps => Methods.SelectMany(Step.Of).Where(step => step.Point == null || IsForDevice(step.Point.Document.Url));

    /// <summary>
    /// The resolver as compiled against nanoFramework's mscorlib, optimized, which is the IL that ships.
    /// The others as compiled for desktop .NET, because only mscorlib is always at hand.
    /// </summary>
    public static DeviceCode Of(string assembly)
    {
        string project = assembly switch { "NanoResolver" => "NanoResolver.OnMscorlib", "NFUnitTest" => "NanoResolver.Portable.Tests", _ => assembly };
        return new(Read(Repository.Built(project, assembly + ".dll")).GetTypes());
    }

    public static DeviceCode Of(Type specimen) =>
        new(Read(specimen.Assembly.Location).GetTypes().Where(type => (type.FullName + "/").StartsWith(specimen.FullName!.Replace('+', '/') + "/", StringComparison.Ordinal)));

    /// <summary>Every type and member that the code names, with the place, less what only the desktop compiler adds.</summary>
    public IEnumerable<(string Where, MemberReference What)> Uses()
    {
        foreach (TypeDefinition type in _types.Where(type => Files(type).All(IsForDevice)))
        {
            // The symbols do not say which file declares a field, so a class shared with a desktop file is judged by its code alone.
            IEnumerable<TypeReference?> declared = type.Interfaces.Select(face => face.InterfaceType).Append(type.BaseType)
                .Concat(type.Fields.Select(field => field.FieldType))
                .Concat(type.Fields.Concat<ICustomAttributeProvider>(type.Properties).Append(type).SelectMany(Attributes));
            foreach (TypeReference used in declared.OfType<TypeReference>())
            {
                yield return (type.Name, used);
            }
        }

        foreach (MethodDefinition method in Methods)
        {
            IEnumerable<TypeReference?> declared = method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
                .Concat(method.Parameters.Append<ICustomAttributeProvider>(method).SelectMany(Attributes));
            if (method.HasBody)
            {
                declared = declared.Concat(method.Body.Variables.Select(local => local.VariableType))
                    .Concat(method.Body.ExceptionHandlers.Select(handler => handler.CatchType));
            }

            foreach (TypeReference used in declared.OfType<TypeReference>().Where(used => !DesktopLowering.ExplainsType(used)))
            {
                yield return (Names.Short(method), used);
            }
        }

        foreach (Step step in Steps)
        {
            if (step.Instruction.Operand is MemberReference used && !DesktopLowering.Explains(used, step))
            {
                yield return (step.Where, used);
            }
        }
    }

    private static IEnumerable<TypeReference> Attributes(ICustomAttributeProvider holder) =>
        holder.CustomAttributes.Select(attribute => attribute.AttributeType).Where(type => !DesktopLowering.ExplainsType(type));

    private static ModuleDefinition Read(string path)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        return ModuleDefinition.ReadModule(path, new ReaderParameters { ReadSymbols = true, InMemory = true, AssemblyResolver = resolver });
    }

    private static IEnumerable<string> Files(MethodDefinition method) => method.DebugInformation.SequencePoints.Select(point => point.Document.Url);

    private static IEnumerable<string> Files(TypeDefinition type) => type.Methods.SelectMany(Files);

    private static bool AnyForDevice(IEnumerable<string> files) => !files.Any() || files.Any(IsForDevice);

    private static bool IsForDevice(TypeDefinition type) =>
        (type.IsNested ? IsForDevice(type.DeclaringType) : type.Name[0] != '<') && AnyForDevice(Files(type));

    private static bool IsForDevice(string file) =>
        !file.EndsWith(".Desktop.cs", StringComparison.Ordinal) && Repository.Relative(file).Split('/')[0] is not (".." or "artifacts") && !Path.IsPathRooted(Repository.Relative(file));
}
