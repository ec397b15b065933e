using System;

namespace NanoResolver.Mqtt;

/// <summary>The broker could not be looked up or reached. <c>MqttClient.Connect</c> throws an exception that has this as its inner one.</summary>
public sealed class BrokerException : Exception
{
    internal BrokerException(string host, Reason reason)
        : base("No connection to " + host + ". " + reason.ToMessage()) => Reason = reason;

    /// <summary>Why the look-up or the connection failed.</summary>
    public Reason Reason { get; }
}
