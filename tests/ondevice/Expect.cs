using System;
using System.Threading;

namespace NanoResolver.OnDevice;

/// <summary>What a scenario requires. Each call throws if that does not hold.</summary>
internal static class Expect
{
    private const int CheckMilliseconds = 10_000;

    /// <summary>Unlike this thread, another one cannot get past a lock that this one has failed to release.</summary>
    public static void OnAnotherThread(Action check)
    {
        Exception? failure = null;
        Thread thread = new(() =>
        {
            try
            {
                check();
            }
            catch (Exception error)
            {
                failure = error;
            }
        });
        thread.Start();
        That(thread.Join(CheckMilliseconds), "another thread is locked out");
        if (failure != null)
        {
            throw failure;
        }
    }

    public static void That(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new ExpectationException(otherwise);
        }
    }

    public static void Equal(int expected, int actual, string what) => Equal(expected.ToString(), actual.ToString(), what);

    public static void Equal(string expected, string? actual, string what) =>
        That(expected == actual, what + ": " + actual + ", not " + expected);

    public static void Outcome(Reason expected, Reason actual)
    {
        // The garbage figures call this, so it makes the message only for a failure.
        if (actual != expected)
        {
            throw new ExpectationException("got " + Describe(actual) + ", not " + Describe(expected));
        }
    }

    public static void Success(Reason actual) => Outcome(Reason.None, actual);

    /// <summary>Looks the name up, and requires its first address and where that came from.</summary>
    public static void Answer(Resolver resolver, string name, string address, AnswerSource source)
    {
        HostEntry? host = resolver.GetHostByName(name);
        That(host != null, name + ": " + resolver.LastError.Message);
        Equal(address, Netdb.InetNtop(host!.GetAddress(0)), "the address of " + name);
        Equal((int)source, (int)host.Source, "the AnswerSource of " + name);
    }

    public static string Describe(Reason reason) => "reason " + (int)reason + " (" + reason.ToMessage() + ")";
}

/// <summary>A scenario saw something other than what it requires.</summary>
internal sealed class ExpectationException : Exception
{
    public ExpectationException(string message)
        : base(message)
    {
    }
}
