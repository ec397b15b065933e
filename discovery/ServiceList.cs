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

    private readonly ServiceInstance?[] _instances;

    /// <summary>Creates a list.</summary>
    /// <param name="maxInstances">1 to 256.</param>
    /// <param name="maxAddresses">The most addresses of one instance: 1 to 64.</param>
    /// <param name="txtBytes">The longest TXT record of one instance: 0 to 8900.</param>
    public ServiceList(int maxInstances = 8, int maxAddresses = 4, int txtBytes = 512)
    {
        string? bad = maxInstances < 1 || maxInstances > 256 ? nameof(maxInstances)
            : maxAddresses < 1 || maxAddresses > 64 ? nameof(maxAddresses)
            : txtBytes < 0 || txtBytes > 8900 ? nameof(txtBytes)
            : null;
        if (bad != null)
        {
            throw new ArgumentOutOfRangeException(bad);
        }

        _instances = new ServiceInstance[maxInstances];
        MaxAddresses = maxAddresses;
        TxtBytes = txtBytes;
    }

    /// <summary>The number of instances.</summary>
    public int Count { get; private set; }

    /// <summary>An instance, an address or a TXT record did not fit, and was left out whole.</summary>
    public bool Truncated { get; internal set; }

    internal int Capacity => _instances.Length;

    /// <summary>An instance. Those that have an address come first, and otherwise they are in the order found.</summary>
    public ServiceInstance this[int index] =>
        index < 0 || index >= Count ? throw new ArgumentOutOfRangeException(nameof(index)) : _instances[index]!;

    internal void Clear()
    {
        Array.Clear(_instances, 0, _instances.Length);
        Count = 0;
        Truncated = false;
    }

    internal ServiceInstance? Find(byte[] name)
    {
        for (int i = 0; i < Count; i++)
        {
            if (WireName.AreEqual(_instances[i]!.FullName, name))
            {
                return _instances[i];
            }
        }

        return null;
    }

    /// <summary>Returns the instance of this name, which is added if it is new. Returns null if there is no room.</summary>
    internal ServiceInstance? Add(byte[] name, AnswerSource source)
    {
        ServiceInstance? instance = Find(name);
        if (instance == null && Count < _instances.Length)
        {
            _instances[Count++] = instance = new ServiceInstance(name, source);
        }

        Truncated |= instance == null;
        return instance;
    }

    internal void Remove(ServiceInstance? instance)
    {
        int kept = 0;
        for (int i = 0; i < Count; i++)
        {
            ServiceInstance? other = _instances[i];
            _instances[i] = null;
            if (other != instance)
            {
                _instances[kept++] = other;
            }
        }

        Count = kept;
    }

    internal void PutReachableFirst()
    {
        for (int i = 0, left = Count; left > 0; left--)
        {
            ServiceInstance instance = _instances[i]!;
            if (instance.AddressCount != 0)
            {
                i++;
                continue;
            }

            Remove(instance);
            _instances[Count++] = instance;
        }
    }

    /// <summary>Takes an SRV or TXT record of an instance. Of several, the first stays unless an SRV has a better priority.</summary>
    internal void Take(ServiceInstance instance, RecordType type, byte[] data)
    {
        if (type == RecordType.Txt)
        {
            // A lone empty string takes no room worth a flag.
            bool fits = data.Length <= TxtBytes || data.Length == 1;
            Truncated |= instance.Txt == null && !fits;
            instance.Txt ??= fits ? data : new byte[0];
        }
        else if (instance.Srv == null || Bytes.Read16(data, 0) < Bytes.Read16(instance.Srv, 0))
        {
            instance.Forget(type);
            instance.Srv = data;
            instance.Target = Bytes.Slice(data, RecordData.TargetAt, data.Length - RecordData.TargetAt);
            instance.Tries = 0;
        }
    }

    /// <summary>Gives an address to every instance on a host, or takes it from them.</summary>
    internal void SetAddress(byte[] host, byte[] address, bool isPresent)
    {
        for (int i = 0; i < Count; i++)
        {
            ServiceInstance instance = _instances[i]!;
            if (instance.IsOn(host))
            {
                Truncated |= !instance.SetAddress(address, isPresent, MaxAddresses);
            }
        }
    }
}
