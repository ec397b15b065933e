using NanoResolver.Hal;
using NanoResolver.Tests;

namespace NanoResolver.Integration.Storage;

/// <summary>A flash folder that does not exist yet, and is gone after the test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _parent = Directory.CreateTempSubdirectory("nanoresolver-store-");

    internal string Path => System.IO.Path.Combine(_parent.FullName, "flash");

    /// <summary>A path below the root of the checkout.</summary>
    internal static string InCheckout(params string[] parts)
    {
        DirectoryInfo? root = new(AppContext.BaseDirectory);
        while (root != null && !File.Exists(System.IO.Path.Combine(root.FullName, "Appliance.sln")))
        {
            root = root.Parent;
        }

        return System.IO.Path.Combine([root?.FullName ?? ".", .. parts]);
    }

    /// <summary>Each store has a FileFlash of its own, so two of them share nothing but the folder.</summary>
    internal TestStore Open() => new(new FileFlash(Path));

    internal string Names() => string.Join(' ', Directory.GetFiles(Path).Select(System.IO.Path.GetFileName).Order(StringComparer.Ordinal));

    public void Dispose() => _parent.Delete(recursive: true);
}
