namespace NanoResolver.Guards;

/// <summary>Guards the device where there is no emulator, by reading the built IL.</summary>
[TestClass]
public class IlTests
{
    private const string Tests = "NFUnitTest";
    private const string ColdFile = "tests/guards/Baselines/cold-methods.txt";

    // The compiler has already held the resolver to the real mscorlib.
    private static readonly string[] s_builtForDesktop = { "NanoResolver.Discovery", "NanoResolver.Sleep", "NanoResolver.Hal", "NanoResolver.Http", "NanoResolver.Mqtt", "NanoResolver.Firmware", Tests };

    [TestMethod]
    [DataRow("NanoResolver")]
    [DataRow("NanoResolver.Discovery")]
    [DataRow("NanoResolver.Sleep")]
    [DataRow("NanoResolver.Hal")]
    [DataRow("NanoResolver.Http")]
    [DataRow("NanoResolver.Mqtt")]
    [DataRow("NanoResolver.Firmware")]
    [DataRow(Tests)]
    public void NanoClr_can_run_the_assembly(string assembly)
    {
        DeviceCode code = DeviceCode.Of(assembly);
        Assert.IsGreaterThan(100, code.Steps.Count(), "The guard sees no code.");
        Faults.None(InterpreterLimits.Check(code));
        if (assembly != Tests)
        {
            Faults.None(InterpreterLimits.CheckText(code));
        }
    }

    [TestMethod]
    [TestCategory("Refresh")]
    public void NanoFramework_has_every_member_in_use()
    {
        if (Repository.Refreshing && Repository.Packages != null)
        {
            FrameworkMembers.Rewrite(s_builtForDesktop.Select(DeviceCode.Of), RealAssemblies.In(Repository.Packages));
        }

        Faults.None(
            s_builtForDesktop.SelectMany(assembly => FrameworkMembers.Check(DeviceCode.Of(assembly), NanoProject.Named(assembly).References.ToArray())),
            $"If nanoFramework does have it, see {FrameworkMembers.ListFile}.");
    }

    [TestMethod]
    public void Listed_members_of_mscorlib_exist() =>
        Faults.None(FrameworkMembers.Verify(FrameworkMembers.Listed().Where(known => known.Assembly == "mscorlib"), RealAssemblies.Mscorlib()));

    [TestMethod]
    public void Listed_members_exist_in_the_real_assemblies()
    {
        if (Repository.Packages == null)
        {
            Assert.Inconclusive("Set NANO_PACKAGES to a folder of the nanoFramework assemblies.");
        }

        Faults.None(FrameworkMembers.Verify(FrameworkMembers.Listed(), RealAssemblies.In(Repository.Packages)));
    }

    [TestMethod]
    public void Look_ups_make_no_garbage()
    {
        string[] entries = { "Resolver.GetHostByName", "Resolver.GetHostByAddr", "Resolver.GetAddrInfo", "Resolver.FreeAddrInfo" };
        Faults.None(
            Garbage.Check(DeviceCode.Of("NanoResolver"), entries, Repository.Entries(ColdFile).Select(line => line.Split(':')[0])),
            $"These make garbage on nanoCLR. If no usual look-up runs one, give it a method of its own and list that in {ColdFile}.");
    }

    [TestMethod]
    public void Each_cold_method_has_its_reason() =>
        Faults.None(Repository.Entries(ColdFile).Where(line => line.Split(':', 2, StringSplitOptions.TrimEntries) is not { Length: 2 } parts || parts[1].Length == 0));
}
