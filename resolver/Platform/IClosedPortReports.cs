namespace NanoResolver.Platform;

/// <summary>An optional ability of an <see cref="IDatagramLink"/>. Without it, a server whose port is closed looks like a silent one.</summary>
public interface IClosedPortReports
{
    /// <summary>
    /// Returns a peer that has rejected a datagram of this link (ICMP port unreachable), once for each report, or null.
    /// A report ends <see cref="IDatagramLink.Wait"/>. This is called whenever <see cref="IDatagramLink.Receive"/> then finds no datagram.
    /// </summary>
    Peer? TakeClosedPort();
}
