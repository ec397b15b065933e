using CsCheck;
using NanoResolver.Fuzz;

namespace NanoResolver.Integration.Storage;

/// <summary>The fuzz targets' invariants, on fixed inputs that are quick enough for every run.</summary>
[TestClass]
public class StoreFuzzTests
{
    [TestMethod]
    public void Hosts_file_with_changed_bytes_keeps_the_invariants() => Changed(HostsFileTarget.Seeds()).Check(1000, HostsFileTarget.Check);

    [TestMethod]
    public void Stored_table_with_changed_bytes_keeps_the_invariants() => Changed(StoreTarget.Seeds()).Check(1000, StoreTarget.Check);

    private static Gen<byte[]> Changed(IEnumerable<byte[]> seeds) =>
        Gen.Select(Gen.OneOfConst([.. seeds]), Gen.Select(Gen.Int[0, 99_999], Gen.Byte).Array[1, 4], (seed, changes) =>
        {
            byte[] input = [.. seed];
            foreach ((int place, byte value) in changes)
            {
                input[place % input.Length] = value;
            }

            return input;
        });
}
