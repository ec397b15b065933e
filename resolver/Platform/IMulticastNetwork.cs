namespace NanoResolver.Platform;

/// <summary>An optional ability of an <see cref="INetwork"/>. Without it, a responder that replies only to the multicast group is not heard.</summary>
public interface IMulticastNetwork
{
    /// <summary>
    /// Does what <see cref="INetwork.OpenDatagram"/> does, but the link also receives what is sent to 224.0.0.251, port 5353,
    /// if it can. It still sends from the port given.
    /// </summary>
    IDatagramLink? OpenMulticast(int port);
}
