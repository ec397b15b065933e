using System;

namespace NanoResolver.Discovery;

/// <summary>
/// The caller's list for <see cref="DiscoveryCalls.Browse"/>. Its sizes bound the memory of a browse, which takes only what
/// it finds. Each browse overwrites it, so give each thread its own.
/// </summary>
public sealed class ServiceList
{
    internal readonly int MaxAddresses;
    internal readonly int TxtBytes;

    // Held and IsShort.
    internal int Held;
    internal bool IsShort;

    private readonly ServiceInstance?[] _instances;

    /// <summary>Creates a list.</summary>
    /// <param name="maxInstances">1 to 256.</param>
    /// <param name="maxAddresses">The most addresses of one instance: 1 to 64.</param>
    /// <param name="txtBytes">The longest TXT record of one instance: 0 to 8900.</param>
    public ServiceList(int maxInstances = 8, int maxAddresses = 4, int txtBytes = 512)
    {
        Require(maxInstances is >= 1 and <= 256, nameof(maxInstances));
        Require(maxAddresses is >= 1 and <= 64, nameof(maxAddresses));
        Require(txtBytes is >= 0 and <= 8900, nameof(txtBytes));
        _instances = new ServiceInstance[maxInstances];
        MaxAddresses = maxAddresses;
        TxtBytes = txtBytes;
    }

    /// <summary>The number of instances.</summary>
    public int Count => Held;

    /// <summary>The list may be short: an instance, an address or a TXT record did not fit, or the link may have more than were heard.</summary>
    public bool Truncated => IsShort;

    internal int Capacity => _instances.Length;

    /// <summary>An instance. Those that have an address come first, and otherwise they are in the order found.</summary>
    public ServiceInstance this[int index] =>
        index < 0 || index >= Held ? throw new ArgumentOutOfRangeException(nameof(index)) : _instances[index]!;

    internal void Clear()
    {
        Array.Clear(_instances, 0, _instances.Length);
        Held = 0;
        IsShort = false;
    }

    internal ServiceInstance? Find(byte[] name)
    {
        for (int i = 0; i < Held; i++)
        {
            if (WireName.AreEqual(_instances[i]!.FullName, name))
            {
                return _instances[i];
            }
        }

        return null;
    }

    /// <summary>Adds the instance of this name, if it is new and there is room.</summary>
    internal void Add(byte[] name, AnswerSource source)
    {
        if (Find(name) != null)
        {
            return;
        }

        if (Held == _instances.Length)
        {
            IsShort = true;
            return;
        }

        _instances[Held] = new ServiceInstance(name, source);
        Held++;
    }

    internal void Remove(ServiceInstance instance)
    {
        int kept = 0;
        for (int i = 0; i < Held; i++)
        {
            ServiceInstance? other = _instances[i];
            _instances[i] = null;
            if (other != instance)
            {
                _instances[kept++] = other;
            }
        }

        Held = kept;
    }

    /// <summary>Drops the instances that offer nothing, and moves those that have no address to the end.</summary>
    internal void Finish()
    {
        for (int i = 0, left = Held; left > 0; left--)
        {
            // RFC 2782: the target "." says that the service is not offered.
            ServiceInstance instance = _instances[i]!;
            bool isOffered = instance.Target is not { Length: 1 };
            IsShort |= isOffered && instance.MayLackRecord;
            if (instance.AddressCount != 0)
            {
                i++;
                continue;
            }

            Remove(instance);
            if (isOffered)
            {
                _instances[Held++] = instance;
            }
        }
    }

    /// <summary>Takes an SRV or TXT record of an instance. Of several, the first stays unless an SRV has a better priority.</summary>
    internal void Take(ServiceInstance instance, RecordType type, byte[] data)
    {
        if (type == RecordType.Srv && (instance.Srv == null || Bytes.Read16(data, 0) < Bytes.Read16(instance.Srv, 0)))
        {
            instance.SetSrv(data);
        }
        else if (type == RecordType.Txt && (instance.Txt == null || instance.Txt.Length == 0))
        {
            // A lone empty string takes no room worth a flag.
            bool fits = data.Length <= TxtBytes || data.Length == 1;
            IsShort |= !fits;
            instance.Txt = fits ? data : new byte[0];
        }
    }

    /// <summary>Gives every instance on a host an address from the link, or takes it from them. Returns whether there is such an instance.</summary>
    internal bool TakeAddress(byte[] host, byte[] address, bool isAlive)
    {
        bool isWanted = false;
        for (int i = 0; i < Held; i++)
        {
            ServiceInstance instance = _instances[i]!;
            if (!instance.IsOn(host))
            {
                continue;
            }

            isWanted = true;
            if (!isAlive)
            {
                instance.RemoveAddress(address);
                continue;
            }

            if (instance.IsSecondHand)
            {
                instance.ClearAddresses();
            }

            IsShort |= !instance.AddAddress(address, MaxAddresses);
        }

        return isWanted;
    }

    /// <summary>Gives the instances on a host that have no address what its look-up has found, which is null if it failed.</summary>
    internal void TakeLookUp(byte[] host, Answer? answer)
    {
        for (int i = 0; i < Held; i++)
        {
            ServiceInstance instance = _instances[i]!;
            if (instance.AddressCount != 0 || !instance.IsOn(host))
            {
                continue;
            }

            instance.IsLookedUp = true;
            if (answer != null)
            {
                instance.IsSecondHand = answer.Source != AnswerSource.Multicast;
                IsShort |= (answer.LeftOut & Slots.Both) != 0;
                AddAddresses(instance, answer, Slots.IPv4, 4);
                AddAddresses(instance, answer, Slots.IPv6, 16);
            }
        }
    }

    private static void Require(bool isInRange, string parameter)
    {
        if (!isInRange)
        {
            throw new ArgumentOutOfRangeException(parameter);
        }
    }

    private void AddAddresses(ServiceInstance instance, Answer answer, int slot, int bytes)
    {
        for (int i = 0; i < answer.Count(slot); i++)
        {
            IsShort |= !instance.AddAddress(Bytes.Slice(answer.Data, answer.AddressAt(slot, i), bytes), MaxAddresses);
        }
    }
}
