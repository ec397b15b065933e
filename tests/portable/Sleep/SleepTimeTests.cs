using System;
using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

/// <summary>No TTL is stretched, and flash is written only for news.</summary>
[TestClass]
public class SleepTimeTests
{
    private const string Name = "a.example";

    [TestMethod]
    [DataRow("unset at the save")]
    [DataRow("unset at the start")]
    [DataRow("backwards")]
    public void Without_a_date_to_trust_a_name_is_only_stale(string date)
    {
        Sleeper device = new Sleeper { HasDate = date != "unset at the save" }.Learn(Name);
        device.HasDate = date != "unset at the start";
        device.Server.GoSilent();
        Check.From(AnswerSource.Stale, device.Wake(date == "backwards" ? -1 : 1).Rig.Entry(Name));

        device.HasDate = true;
        device.Save();
        Check.From(AnswerSource.Stale, device.Wake(1).Rig.Entry(Name));
    }

    [TestMethod]
    public void Wakes_that_learn_nothing_write_nothing_and_the_ttl_ends_on_time()
    {
        Sleeper device = new Sleeper().Learn(Name, "b.example");
        int writes = device.Rig.Flash.Writes;
        for (int wake = 1; wake < 60; wake++)
        {
            Check.From(AnswerSource.Cache, device.Wake(55).Rig.Entry(wake % 2 == 0 ? "A.Example" : "b.example"));
            device.Rig.Pass(5);
            Assert.IsFalse(device.Save());
        }

        Assert.AreEqual(writes, device.Rig.Flash.Writes);
        Check.From(AnswerSource.Dns, device.Wake(60).Rig.Entry(Name));
        Assert.IsTrue(device.Save());
        device.Rig.Pass(10);
        Assert.IsFalse(device.Save());
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(30)]
    public void A_date_that_is_put_forward_at_each_wake_stretches_nothing_even_when_the_file_is_written(int seconds)
    {
        Sleeper device = new Sleeper().Learn(Name);
        for (int wake = 1; wake < 10; wake++)
        {
            device.Wake(360 - seconds).Rig.Find("n" + wake.ToString() + ".example");
            device.MoveDate(seconds);
            Assert.IsTrue(device.Save());
        }

        Check.From(AnswerSource.Cache, device.Wake(359).Rig.Entry(Name));
        Check.From(AnswerSource.Dns, device.Wake(1).Rig.Entry(Name));
    }

    [TestMethod]
    public void A_date_that_is_put_back_during_a_wake_stretches_nothing()
    {
        Sleeper device = new Sleeper().Learn(Name).Wake(3000);
        device.MoveDate(-2000);
        Assert.IsTrue(device.Save());
        Check.From(AnswerSource.Dns, device.Wake(600).Rig.Entry(Name));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(-1)]
    public void A_small_correction_of_the_date_is_no_reason_to_write(int seconds)
    {
        Sleeper device = new Sleeper().Learn(Name).Wake(60);
        device.MoveDate(seconds);
        Assert.IsFalse(device.Save());
    }

    [TestMethod]
    public void With_no_date_the_same_answer_and_a_jittering_round_trip_write_nothing()
    {
        Sleeper device = new() { HasDate = false };
        device.Server.RoundTrip = 100;
        device.Learn(Name);
        for (int wake = 1; wake < 10; wake++)
        {
            device.Server.RoundTrip = 70 + wake % 3 * 40;
            Check.From(AnswerSource.Dns, device.Wake(60).Rig.Entry(Name));
            device.Rig.Pass(wake);
            Assert.IsFalse(device.Save());
        }

        device.Server.RoundTrip = 1500;
        device.Wake(60).Rig.Find(Name);
        Assert.IsTrue(device.Save());
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Wakes_in_an_outage_write_nothing(bool hasDate)
    {
        Sleeper device = new Sleeper { HasDate = hasDate }.Learn(Name);
        device.Server.GoSilent();
        for (int wake = 0; wake < 5; wake++)
        {
            Check.From(AnswerSource.Stale, device.Wake(4000).Rig.Entry(Name));
            Assert.IsFalse(device.Save());
        }
    }

    [TestMethod]
    public void The_apps_own_times_add_up_to_the_ttl()
    {
        Sleeper device = TimedByApp();
        for (int wake = 1; wake < 10; wake++)
        {
            Check.From(AnswerSource.Cache, WakeAfter(device, 350).Entry(Name));
            device.Rig.Pass(10);
            Assert.IsTrue(device.Save());
        }

        Check.From(AnswerSource.Cache, WakeAfter(device, 359).Entry(Name));
        device.Save();
        Check.From(AnswerSource.Dns, WakeAfter(device, 1).Entry(Name));
    }

    [TestMethod]
    public void If_the_app_does_not_know_the_time_a_name_is_only_stale()
    {
        Sleeper device = TimedByApp();
        device.Server.GoSilent();
        Check.From(AnswerSource.Stale, WakeAfter(device, -1).Entry(Name));
    }

    [TestMethod]
    public void A_wake_that_is_timed_by_the_app_and_never_saves_stretches_nothing()
    {
        Sleeper device = TimedByApp();
        Check.From(AnswerSource.Cache, WakeAfter(device, 3000).Entry(Name));
        Check.From(AnswerSource.Dns, WakeAfter(device, 3000).Entry(Name));
    }

    [TestMethod]
    public void The_apps_time_is_not_taken_for_the_age_of_a_file_that_later_saves_left_alone()
    {
        Sleeper device = new Sleeper().Learn(Name).Wake(3590);
        Assert.IsFalse(device.Save());
        device.HasDate = false;
        Check.From(AnswerSource.Dns, WakeAfter(device, 60).Entry(Name));
    }

    private static Sleeper TimedByApp()
    {
        Sleeper device = new() { HasDate = false };
        WakeAfter(device, -1).Find(Name);
        device.Save();
        return device;
    }

    private static Rig WakeAfter(Sleeper device, int seconds)
    {
        device.Boot(seconds);
        Check.Is(Reason.None, device.Saved.Restore(TimeSpan.FromSeconds(seconds)));
        device.Connect();
        return device.Rig;
    }
}
