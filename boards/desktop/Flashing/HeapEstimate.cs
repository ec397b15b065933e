using System.Collections;
using System.Reflection;
using System.Text;
using NanoResolver.Hal;

namespace NanoResolver.Desktop;

/// <summary>What the appliance takes of a board's managed heap. docs/on-nanoclr.md has the measurements behind the constants.</summary>
internal static class HeapEstimate
{
    /// <summary>In use when idle, the resolver aside: the loaded assemblies, the HAL and the console.</summary>
    public const int FirmwareBytes = 37_200;

    /// <summary>What a look-up at the console needs on top. With less, the board is of no use.</summary>
    public const int LookupBytes = 6 * 1024;

    /// <summary>What the largest console command needs on top, in a heap so small that the console holds less.</summary>
    public const int LargestCommandBytes = 9_000;

    private const int BlockBytes = 12;
    private const int ArrayHeaderBytes = 20;

    // A cache entry keeps its name as a string, which a new resolver does not have yet.
    private const int CachedNameBytes = 36;

    // With concurrentQueries 0, a look-up makes its own working state.
    private const int WorkingStateBytes = 900;

    /// <summary>Makes a resolver here, and prices its objects as nanoCLR would. So the figure follows the resolver's code.</summary>
    public static int OfResolver(ResolverOptions options, bool hasIPv6)
    {
        using TemporaryFolder flash = new();
        using SocketNetwork network = new();
        using Resolver resolver = new(options, new PretendIPv6(network, hasIPv6), new FileFlash(flash.Path), new SystemClock(), new SystemRandom());
        int madeLater = (options.CacheEntries * CachedNameBytes) + (options.ConcurrentQueries == 0 ? WorkingStateBytes : 0);
        return Price(resolver, new HashSet<object>(ReferenceEqualityComparer.Instance)) + madeLater;
    }

    /// <summary>The part of that which the task buffers take. A board's console never makes them.</summary>
    public static int OfTaskBuffers(ResolverOptions options) => options.TaskBuffers * Price(new HostEntry(options.MaxAddresses, options.NameBytes), []);

    private static int Price(object? value, HashSet<object> seen) => value switch
    {
        null or ValueType => 0,
        _ when !seen.Add(value) => 0,
        string text => InBlocks(BlockBytes + Encoding.UTF8.GetByteCount(text) + 1),
        Array array when array.GetType().GetElementType()!.IsPrimitive => InBlocks(ArrayHeaderBytes + Buffer.ByteLength(array)),
        IList items => InBlocks(ArrayHeaderBytes + (items.Count * BlockBytes)) + items.Cast<object?>().Sum(item => Price(item, seen)),
        _ when value.GetType().Assembly == typeof(Resolver).Assembly =>
            BlockBytes + FieldsOf(value.GetType()).Sum(field => BlockBytes + Price(field.GetValue(value), seen)),
        _ => 0,
    };

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) => type == null
        ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Concat(FieldsOf(type.BaseType));

    private static int InBlocks(int bytes) => (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;
}
