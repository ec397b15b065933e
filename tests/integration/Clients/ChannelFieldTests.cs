using NanoResolver.Mqtt;

namespace NanoResolver.Integration;

[TestClass]
public class ChannelFieldTests
{
    [TestMethod]
    public void Channel_is_replaced()
    {
        Holder client = new("theirs");
        ChannelField.Replace(typeof(Holder), client, typeof(string), "ours");

        Assert.AreEqual("ours", client.Channel);
    }

    [TestMethod]
    public void Missing_field_is_refused() => Assert.Contains("has no field _channel", Refusal(new object(), typeof(string)));

    [TestMethod]
    public void Field_of_another_type_is_refused() => Assert.Contains("of type Stream", Refusal(new Holder("theirs"), typeof(Stream)));

    [TestMethod]
    public void Field_that_is_filled_later_is_refused() => Assert.Contains("Use nanoFramework.M2Mqtt 5.1.220", Refusal(new Holder(null), typeof(string)));

    private static string Refusal(object client, Type channelType) =>
        Assert.ThrowsExactly<NotSupportedException>(() => ChannelField.Replace(client.GetType(), client, channelType, "ours")).Message;

    private sealed class Holder(string? channel)
    {
        private readonly string? _channel = channel;

        internal string? Channel => _channel;
    }
}
