using NanoResolver.Esp32;

namespace NanoResolver.Integration;

[TestClass]
public class Esp32UserFileTests
{
    [TestMethod]
    [DataRow("hosts.txt")]
    [DataRow("Line-2_old.hosts.txt")]
    public void Plain_text_file_is_allowed(string name) => Assert.IsTrue(UserFile.IsAllowed(name));

    [TestMethod]
    [DataRow("")]
    [DataRow(".txt")]
    [DataRow("con_wifi.sys")]
    [DataRow("config.json")]
    [DataRow("..\\hosts.txt")]
    [DataRow("folder/hosts.txt")]
    [DataRow("D:hosts.txt")]
    [DataRow("config.json\0.txt")]
    public void Any_other_file_is_refused(string name) => Assert.IsFalse(UserFile.IsAllowed(name));
}
