namespace NanoResolver;

/// <summary>What new facts about the network mean for all that has been learned.</summary>
internal enum ChangeOfNetwork
{
    /// <summary>The link was down, and the device has the place in the network that it had before.</summary>
    SamePlace,

    /// <summary>The link was down, and nothing but subnet, gateway and servers says that this is the same network.</summary>
    LookAlike,

    /// <summary>It is another network, or there are other servers.</summary>
    Other,
}
