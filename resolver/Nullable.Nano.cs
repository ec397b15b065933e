// Unless it finds them, the compiler embeds these types for nullable annotations. Declared here,
// they can tell the metadata processor to leave them out of the image, where nothing reads them.
namespace System.Runtime.CompilerServices;

[ExcludeType]
internal sealed class NullableAttribute : Attribute
{
    public NullableAttribute(byte flag) => Flags = new[] { flag };

    public NullableAttribute(byte[] flags) => Flags = flags;

    public byte[] Flags { get; }
}

[ExcludeType]
internal sealed class NullableContextAttribute : Attribute
{
    public NullableContextAttribute(byte flag) => Flag = flag;

    public byte Flag { get; }
}
