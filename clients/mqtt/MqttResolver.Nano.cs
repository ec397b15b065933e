using System.Security.Cryptography.X509Certificates;
using nanoFramework.M2Mqtt;

namespace NanoResolver.Mqtt;

/// <summary>Makes M2Mqtt clients that look their broker up with a resolver, at each <c>Connect</c>.</summary>
public static class MqttResolver
{
    /// <summary>Makes a client for a broker without TLS. It sends nothing until <c>Connect</c>.</summary>
    /// <exception cref="System.NotSupportedException">This version of M2Mqtt offers no way in.</exception>
    public static MqttClient CreateMqttClient(this Resolver resolver, string brokerHostName, int brokerPort = 1883) =>
        resolver.CreateMqttClient(brokerHostName, brokerPort, false, null, null, MqttSslProtocols.None);

    /// <summary>Makes a client from the arguments of <see cref="MqttClient"/>'s own constructor. It sends nothing until <c>Connect</c>.</summary>
    /// <param name="resolver">Does the look-ups.</param>
    /// <param name="brokerHostName">A name or an address. TLS sends it as SNI, and the certificate must match it.</param>
    /// <param name="brokerPort">Usually 1883, or 8883 with TLS.</param>
    /// <param name="secure">Whether to use TLS.</param>
    /// <param name="caCert">The root of the broker's certificate, or null for the device's store.</param>
    /// <param name="clientCert">The client's certificate and key, or null for the device's own, if it has one.</param>
    /// <param name="sslProtocol">The version of TLS.</param>
    /// <exception cref="System.NotSupportedException">This version of M2Mqtt offers no way in.</exception>
    public static MqttClient CreateMqttClient(
        this Resolver resolver, string brokerHostName, int brokerPort, bool secure, X509Certificate? caCert, X509Certificate? clientCert, MqttSslProtocols sslProtocol) =>
        new ResolvingClient(resolver, brokerHostName, brokerPort, secure, caCert, clientCert, sslProtocol);
}
