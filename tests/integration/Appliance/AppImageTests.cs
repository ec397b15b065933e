using NanoResolver.Integration.Storage;

namespace NanoResolver.Integration;

[TestClass]
public sealed class AppImageTests : IDisposable
{
    /// <summary>A real assembly, from the nanoFramework.CoreLibrary package. Its length is a multiple of four.</summary>
    private static readonly byte[] Assembly = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "mscorlib.pe"));

    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    [DataRow("esp32", 0x1C0000)]
    [DataRow("esp32-c3", 0x1F0000)]
    [DataRow("esp32-s3", 0x1F0000)]
    [DataRow("boastful.json", 0x1C0000)]
    public void The_image_fills_its_partition_and_no_more_so_that_no_old_assembly_stays(string board, int partitionBytes)
    {
        _appliance.InstallNanoffThatKeeps("--image");
        _appliance.Write("boastful.json", File.ReadAllText(ScratchFolder.InCheckout("boards", "esp32", "profiles", "esp32.json")).Replace("1835008", "2818048"));
        byte[] image = [.. Assembly, .. Assembly];
        string path = Save(image);

        _appliance.Json(0, "flash", "--board", board, "--port", "COM5", "--image", path, "--only", "app");

        byte[] given = File.ReadAllBytes(_appliance.FileGivenToNanoff());
        Assert.HasCount(partitionBytes, given);
        Assert.IsTrue(given.AsSpan().StartsWith(image));
        Assert.IsFalse(given.AsSpan(image.Length).ContainsAnyExcept((byte)0xFF));
        CollectionAssert.AreEqual(image, File.ReadAllBytes(path));
    }

    [TestMethod]
    public void A_lone_assembly_and_a_cut_or_damaged_image_are_refused()
    {
        byte[] damaged = [.. Assembly, .. Assembly];
        damaged[1000] ^= 1;

        Assert.Contains("is one assembly", Complaint(Assembly));
        Assert.Contains("damaged, in assembly 2", Complaint([.. Assembly, .. Assembly[..^4]]));
        Assert.Contains("damaged, in assembly 3", Complaint([.. Assembly, .. Assembly, .. Assembly[..20]]));
        Assert.Contains("damaged, in assembly 1", Complaint(damaged));
        Assert.Contains("is over the board's", Complaint([.. Enumerable.Repeat(Assembly, 60).SelectMany(bytes => bytes)]));
    }

    private string Save(byte[] image)
    {
        string path = Path.Combine(_appliance.Folder, "app.bin");
        File.WriteAllBytes(path, image);
        return path;
    }

    private string Complaint(byte[] image) => _appliance.Json(1, "flash", "--board", "esp32", "--port", "COM5", "--image", Save(image), "--dry-run").Text("message");
}
