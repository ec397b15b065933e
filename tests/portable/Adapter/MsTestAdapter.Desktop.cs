global using DataRowAttribute = Microsoft.VisualStudio.TestTools.UnitTesting.DataRowAttribute;
global using TestClassAttribute = Microsoft.VisualStudio.TestTools.UnitTesting.TestClassAttribute;
global using TestMethodAttribute = Microsoft.VisualStudio.TestTools.UnitTesting.TestMethodAttribute;
using System;
using MsTest = Microsoft.VisualStudio.TestTools.UnitTesting;

[assembly: MsTest.DoNotParallelize]

namespace nanoFramework.TestFramework;

/// <summary>Hands the portable tests' asserts to MSTest. On the emulator they reach the real TestFramework.</summary>
internal static class Assert
{
    public static void AreEqual(long expected, long actual, string message = "") => MsTest.Assert.AreEqual(expected, actual, message);

    public static void AreEqual(string expected, string actual, string message = "") => MsTest.Assert.AreEqual(expected, actual, message);

    public static void AreEqual(bool expected, bool actual, string message = "") => MsTest.Assert.AreEqual(expected, actual, message);

    public static void AreNotEqual(long notExpected, long actual, string message = "") => MsTest.Assert.AreNotEqual(notExpected, actual, message);

    public static void AreSame(object expected, object actual, string message = "") => MsTest.Assert.AreSame(expected, actual, message);

    public static void AreNotSame(object notExpected, object actual, string message = "") => MsTest.Assert.AreNotSame(notExpected, actual, message);

    public static void IsTrue(bool condition, string message = "") => MsTest.Assert.IsTrue(condition, message);

    public static void IsFalse(bool condition, string message = "") => MsTest.Assert.IsFalse(condition, message);

    public static void IsNull(object value, string message = "") => MsTest.Assert.IsNull(value, message);

    public static void IsNotNull(object value, string message = "") => MsTest.Assert.IsNotNull(value, message);

    public static void Contains(string expected, string value, string message = "") => MsTest.Assert.Contains(expected, value, message);

    public static void ThrowsException(Type type, Action action, string message = "") =>
        MsTest.Assert.AreEqual(type, MsTest.Assert.Throws<Exception>(action, message).GetType(), message);
}
