using System.Text;
using NanoResolver.Tests;
using static NanoResolver.Fuzz.ReplyTarget;

namespace NanoResolver.Fuzz;

/// <summary>Any bytes, merged as a hosts file: refused with nothing written, or stored so that the export merges back.</summary>
internal static class HostsFileTarget
{
    private const string Sample = "# plant\r\n10.0.0.1\tplc.example.com plc # x\nfe80::1%lo0 localhost.\r::ffff:1.2.3.4\u00A0a\u200B.b\n10.0.0.1 PLC.example.com plc\n1.2.3 bad";

    internal static IEnumerable<byte[]> Seeds() =>
        new[] { Encoding.UTF8, Encoding.Latin1, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 }
            .Select(encoding => (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(Sample)]);

    internal static void Check(byte[] input)
    {
        TestStore store = TestStore.With("10.0.0.1 plc\n");
        int writes = store.Flash.Writes;
        Reason reason = store.Merge(new MemoryFile(input));
        if (reason != Reason.None)
        {
            Require(reason is Reason.NotAHostsFile or Reason.LimitExceeded && store.Export() == "10.0.0.1 plc\n", "A refusal changes nothing.");
            return;
        }

        string export = store.Export();
        string[] lines = export.Split('\n')[..^1];
        Require(lines.Length == store.Added + 1 && store.Added == 0 == (store.Flash.Writes == writes), "The count of added entries is right.");
        Require(TestStore.With(export).Export() == export, "The export merges back.");
        Require(lines.Take(20).All(line => store.Find(line.Split(' ')[^1])[0] != '!'), "Every name is found.");
        writes = store.Flash.Writes;
        Require(store.Merge(new MemoryFile(input)) == Reason.None && store.Flash.Writes == writes, "Merging again writes nothing.");
    }
}
