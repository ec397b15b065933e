using System;
using System.Reflection;

namespace NanoResolver.Mqtt;

/// <summary>The private field in which M2Mqtt's client keeps its network channel. The library has no other way in.</summary>
internal static class ChannelField
{
    private const string Name = "_channel";

    /// <summary>Puts a channel into a client, in place of the one that its constructor made.</summary>
    /// <exception cref="NotSupportedException">The field is gone, or is not what it was.</exception>
    internal static void Replace(Type clientType, object client, Type channelType, object channel)
    {
        FieldInfo? field = clientType.GetField(Name, BindingFlags.Instance | BindingFlags.NonPublic);
        if (field is null || field.FieldType.FullName != channelType.FullName)
        {
            throw Unsupported("its client has no field " + Name + " of type " + channelType.Name);
        }

        // A client that makes its channel later would overwrite ours, and take the placeholder for the broker.
        if (field.GetValue(client) == null)
        {
            throw Unsupported("its client's constructor no longer fills " + Name);
        }

        field.SetValue(client, channel);
    }

    private static NotSupportedException Unsupported(string change) =>
        new("NanoResolver.Mqtt cannot work with this M2Mqtt: " + change + ". Use nanoFramework.M2Mqtt 5.1.220.");
}
