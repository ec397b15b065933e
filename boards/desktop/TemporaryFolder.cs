namespace NanoResolver.Desktop;

/// <summary>A new folder that only this user can read, deleted with its content afterwards.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("appliance-").FullName;

    public bool Keep { get; set; }

    public void Dispose()
    {
        if (!Keep)
        {
            Directory.Delete(Path, recursive: true);
        }
    }
}
