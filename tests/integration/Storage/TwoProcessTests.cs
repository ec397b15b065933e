using System.Diagnostics;
using NanoResolver.Hal;
using NanoResolver.Tests;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Integration.Storage;

/// <summary>Real processes on one folder. This process is the reader.</summary>
[TestClass]
public class TwoProcessTests
{
    [TestMethod]
    public async Task Two_writers_lose_no_edit_while_a_reader_stays_right()
    {
        using ApplianceProcess appliance = new();
        TestStore reader = new(new FileFlash(appliance.Flash));
        Expect(Reason.None, reader.Hosts.Add("192.0.2.1", "steady"));
        string Adds(int first) => string.Concat(Enumerable.Range(first, 40).Select(i => $"hosts add {AddressOf(i)} {NameOf(i)}\n"));

        Task<ApplianceProcess.Outcome[]> writers = Task.WhenAll(
            Task.Run(() => appliance.Pipe(Adds(0), "--json")),
            Task.Run(() => appliance.Pipe(Adds(40), "--json")));
        while (!writers.IsCompleted)
        {
            Assert.AreEqual("steady = 192.0.2.1", reader.Find("steady"));
            await Task.Delay(1);
        }

        Assert.AreEqual(80, (await writers).SelectMany(outcome => outcome.Replies).Count(reply => reply.GetProperty("ok").GetBoolean()));
        for (int i = 0; i < 80; i++)
        {
            Assert.AreEqual($"{NameOf(i)} = {AddressOf(i)}", reader.Find(NameOf(i)));
        }
    }

    [TestMethod]
    public void Process_killed_in_a_merge_leaves_the_old_table_and_frees_the_folder()
    {
        using ApplianceProcess appliance = new();
        TestStore store = new(new FileFlash(appliance.Flash));
        Expect(Reason.None, store.Hosts.Add("192.0.2.1", "steady"));
        using Process merge = appliance.Start("--json", "hosts", "merge", appliance.Write("large.txt", Typical(60_000).ToString()), "--replace");

        SpinWait.SpinUntil(() => File.Exists(Path.Combine(appliance.Flash, "hosts.b")) || merge.HasExited);
        merge.Kill();
        merge.WaitForExit();

        Assert.IsTrue(File.Exists(Path.Combine(appliance.Flash, "hosts.b")), "The merge had not begun.");
        Assert.AreEqual("192.0.2.1 steady\n", store.Export());
        Expect(Reason.None, store.Hosts.Add("192.0.2.2", "after"));
        Assert.AreEqual("192.0.2.1 steady\n192.0.2.2 after\n", store.Export());
        Assert.IsEmpty(Directory.GetFiles(appliance.Flash, "sort.*"));
    }
}
