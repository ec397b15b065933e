using System;
using System.Threading;
using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

/// <summary>Asserts and helpers that many of the resolver's tests need.</summary>
internal static class Check
{
    public static void Is(Reason expected, Reason actual) => Assert.AreEqual(expected.ToMessage(), actual.ToMessage());

    public static void Fails(Reason expected, string result) => Assert.AreEqual(Rig.Failure(expected), result);

    public static void From(AnswerSource expected, HostEntry entry)
    {
        Assert.IsNotNull(entry);
        Assert.AreEqual((int)expected, (int)entry.Source);
    }

    public static void Between(long least, long most, long actual) =>
        Assert.IsTrue(actual >= least && actual <= most, actual.ToString() + " is outside " + least.ToString() + ".." + most.ToString());

    /// <summary>A valid name of this many characters.</summary>
    public static string NameOf(int length, char letter = 'a')
    {
        char[] text = new char[length];
        for (int i = 0; i < length; i++)
        {
            text[i] = i % 50 == 49 && i != length - 1 ? '.' : letter;
        }

        return new string(text);
    }

    public static bool Await(WaitHandle signal) => signal.WaitOne(20_000, false);
}

/// <summary>A thread whose failure fails the test that joins it.</summary>
internal sealed class Worker
{
    private readonly Thread _thread;
    private Exception _error;

    public Worker(Action work)
    {
        _thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                _error = error;
            }
        });
        _thread.Start();
    }

    public void Join()
    {
        Assert.IsTrue(_thread.Join(120_000), "The thread did not end.");
        Assert.IsNull(_error, _error == null ? "" : _error.Message);
    }
}
