using System.Net.Sockets;

namespace NanoResolver.Hal;

internal sealed partial class DatagramLink
{
    // nanoFramework cannot wait on two sockets, so with more than one they take turns of this length.
    private const int TurnMilliseconds = 2;

    private bool AwaitNews(int milliseconds)
    {
        Socket first = _ipv4 ?? _ipv6!;
        bool isAlone = _group == null && (_ipv4 == null || _ipv6 == null);
        if (isAlone)
        {
            return Sockets.Readable(first, milliseconds);
        }

        long end = _network.Clock.Milliseconds + milliseconds;
        while (Ready() == null)
        {
            if (_network.Clock.Milliseconds >= end)
            {
                return false;
            }

            Sockets.Readable(first, TurnMilliseconds);
        }

        return true;
    }
}
