using System;

namespace NanoResolver.OnDevice;

/// <summary>Runs each scenario or measurement, prints its result and counts it.</summary>
internal sealed class Report
{
    private int _passed;
    private int _failed;

    public delegate int Measurement();

    /// <summary>A check that ends every scenario.</summary>
    public Action? AfterEach { get; set; }

    public string Summary => _passed + " passed, " + _failed + " failed";

    /// <summary>A scenario fails by throwing.</summary>
    public bool Run(string name, Action scenario)
    {
        try
        {
            scenario();
            AfterEach?.Invoke();
        }
        catch (Exception error)
        {
            _failed++;
            Console.WriteLine("FAILED  " + name + ": " + (error is ExpectationException ? error.Message : error.ToString()));
            return false;
        }

        _passed++;
        Console.WriteLine("passed  " + name);
        return true;
    }

    /// <summary>Prints a figure that has no target, and returns it.</summary>
    public int Figure(string name, Measurement measure) => Figure(name, int.MaxValue, measure);

    /// <summary>Prints a figure and returns it. It fails if it is over its target.</summary>
    public int Figure(string name, int most, Measurement measure)
    {
        int value = 0;
        Run(most == int.MaxValue ? name + " can be measured" : name + " is at most " + most, () =>
        {
            value = measure();
            Console.WriteLine("figure  " + name + " " + value);
            Expect.That(value <= most, "it is " + value);
        });
        return value;
    }
}
