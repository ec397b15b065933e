using NanoResolver.Guards.Specimens;

namespace NanoResolver.Guards;

/// <summary>Shows that each IL guard can fail, and lets good code pass.</summary>
[TestClass]
public class IlGuardTests
{
    private static readonly string[] s_mscorlib = { "mscorlib" };

    [TestMethod]
    [DataRow("Box`1: a generic type")]
    [DataRow("Unrunnable.Same: a generic method")]
    [DataRow("Unrunnable.UsesList: generics")]
    [DataRow("Unrunnable.UsesNullable: generics")]
    [DataRow("Unrunnable.AsksForEmpty: generics")]
    [DataRow("Unrunnable.Grid: a multi-dimensional array")]
    [DataRow("Unrunnable.OnStack: the instruction localloc")]
    [DataRow("Unrunnable.OnStack: a pointer")]
    [DataRow("Unrunnable.Checked: checked arithmetic")]
    [DataRow("Unrunnable.Filtered: an exception filter")]
    [DataRow("Unrunnable.ClearsUp: Unrunnable.Quietly catches")]
    [DataRow("Unrunnable.Rethrows: Unrunnable.Quietly catches")]
    [DataRow("Unrunnable.Flag: HasFlag")]
    [DataRow("Unrunnable.Native: native code")]
    [DataRow("IDefault.One: an interface method with a body")]
    [DataRow("a static initializer reads Other.Table")]
    public void What_nanoClr_cannot_run_is_found(string fault) => Faults.Include(InterpreterLimits.Check(DeviceCode.Of(typeof(Unrunnable))), fault);

    [TestMethod]
    [DataRow("Unrunnable.Nul: a string with U+0000")]
    [DataRow("Unrunnable.Named: an enum as text")]
    [DataRow("Unrunnable.Interpolated: an enum as text")]
    public void Text_that_differs_on_nanoClr_is_found(string fault) => Faults.Include(InterpreterLimits.CheckText(DeviceCode.Of(typeof(Unrunnable))), fault);

    [TestMethod]
    [DataRow("to have System.String::Replace(String,String)")]
    [DataRow("to have System.Threading.WaitHandle::WaitOne(Int32)")]
    [DataRow("to have System.Threading.Monitor::Enter(Object,Boolean&)")]
    [DataRow("to have System.IO.FileNotFoundException")]
    [DataRow("to have System.ThreadStaticAttribute")]
    [DataRow("to have System.Net.Sockets.Socket::set_Blocking(Boolean)")]
    [DataRow("Socket::Close() needs a reference to System.Net")]
    public void Member_that_nanoFramework_lacks_is_found(string fault) =>
        Faults.Include(FrameworkMembers.Check(DeviceCode.Of(typeof(DesktopOnly)), s_mscorlib), fault);

    [TestMethod]
    public void Listed_member_that_does_not_exist_is_found() =>
        Faults.Include(FrameworkMembers.Verify(new[] { KnownMember.Parse("mscorlib A::B() => System.String::Join()") }, RealAssemblies.Mscorlib()), "has no System.String::Join()");

    [TestMethod]
    public void Plain_code_passes_however_the_desktop_compiler_lowers_it()
    {
        DeviceCode code = DeviceCode.Of(typeof(Portable));
        Faults.None(InterpreterLimits.Check(code).Concat(InterpreterLimits.CheckText(code)).Concat(FrameworkMembers.Check(code, s_mscorlib)));
    }

    [TestMethod]
    [DataRow("Literal", "the string literal")]
    [DataRow("Struct", "a struct value of Pair")]
    [DataRow("Boxed", "boxes Int32")]
    [DataRow("Array", "new Byte[]")]
    [DataRow("Object", "new Object")]
    [DataRow("Trimmed", "calls String.Trim")]
    [DataRow("Indirect", "Wasteful.Indirect > Wasteful.Array")]
    [DataRow("ThroughInterface", "Wasteful.ThroughInterface > Source.")]
    [DataRow("Renamed", "there is no entry point")]
    public void Garbage_is_found(string method, string fault) => Faults.Include(GarbageIn(method), fault);

    [TestMethod]
    public void Throwing_is_not_garbage() => Faults.None(GarbageIn("Throws"));

    [TestMethod]
    public void Cold_method_is_not_entered() => Faults.None(GarbageIn("Indirect", "Wasteful.Array"));

    [TestMethod]
    public void Cold_method_that_nothing_reaches_is_found() => Faults.Include(GarbageIn("Throws", "Wasteful.Array"), "no look-up reaches it");

    private static IEnumerable<string> GarbageIn(string method, params string[] cold) =>
        Garbage.Check(DeviceCode.Of(typeof(Wasteful)), new[] { "Wasteful." + method }, cold);
}
