using NanoResolver.Benchmarks;

namespace NanoResolver.Integration;

[TestClass]
public class LossTests
{
    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    public void With_a_fifth_of_packets_lost_each_way_look_ups_still_succeed_within_a_second(int seed)
    {
        LossSimulation.Result result = LossSimulation.Simulate(20, seed);

        Assert.IsGreaterThanOrEqualTo(LossSimulation.LookUps * 999 / 1000, result.Succeeded);
        Assert.IsLessThan(1000, result.Percentile99);
    }

    [TestMethod]
    public void With_no_loss_a_look_up_takes_about_one_query()
    {
        LossSimulation.Result result = LossSimulation.Simulate(0, 1);

        Assert.AreEqual(LossSimulation.LookUps, result.Succeeded);
        Assert.IsLessThanOrEqualTo(1.1, result.QueriesEach);
    }
}
