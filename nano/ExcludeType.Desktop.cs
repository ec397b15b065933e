namespace System.Runtime.CompilerServices;

/// <summary>On nanoFramework, mscorlib's attribute of this name keeps a class of constants out of the image.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ExcludeTypeAttribute : Attribute
{
}
