using System;
using System.Text;
using System.Threading;
using nanoFramework.M2Mqtt;
using NanoResolver;
using NanoResolver.Hal;
using NanoResolver.Mqtt;

// The device must have its Wi-Fi settings, know the date, and have the broker's root certificate in its store.
Resolver resolver = DeviceResolver.Start();
MqttClient client = resolver.CreateMqttClient("broker.example.com", 8883, true, null, null, MqttSslProtocols.TLSv1_2);

while (true)
{
    try
    {
        if (!client.IsConnected && resolver.WaitForNetwork(30_000))
        {
            // Each Connect looks the name up again, so a broker that has moved is found.
            client.Connect("sensor-1");
        }

        if (client.IsConnected)
        {
            client.Publish("sensors/1/state", Encoding.UTF8.GetBytes("alive"));
        }
    }
    catch (Exception error)
    {
        Console.WriteLine((error.InnerException ?? error).Message);
    }

    Thread.Sleep(10_000);
}
