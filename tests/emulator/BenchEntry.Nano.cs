using System;
using System.Reflection;

namespace NanoResolver.Emulator;

/// <summary>
/// Runs the benchmark's own Main and says that it returned. After an unhandled exception nanoCLR
/// ends just as it does after success, and some builds print nothing about it.
/// </summary>
internal static class BenchEntry
{
    public static void Main()
    {
        foreach (Type type in Assembly.GetExecutingAssembly().GetTypes())
        {
            MethodInfo main = type.GetMethod("Main", BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic);
            if (main != null && type != typeof(BenchEntry))
            {
                object status = main.Invoke(null, null);
                Console.WriteLine(status is int code && code != 0 ? "FAIL Main returned " + code : "Bench finished.");
            }
        }
    }
}
