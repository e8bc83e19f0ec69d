using System;
using System.Runtime.InteropServices;

namespace Tilegen {
    /// <summary>It is released when it is disposed of or collected.</summary>
    public abstract class Handle : SafeHandle {
        // Their callbacks live as long as this does.
        internal readonly Host[] Hosts;

        internal Handle(IntPtr pointer, Call call) : base(IntPtr.Zero, true) {
            SetHandle(pointer);
            Hosts = call.Hosts();
        }

        public override bool IsInvalid => handle == IntPtr.Zero;
    }

    public sealed partial class Context {
        static readonly Lazy<Context> shared = new Lazy<Context>(() => Create());

        /// <summary>For calls that are given none. It has one thread.</summary>
        public static Context Default => shared.Value;
    }

    /// <summary>A failure of the library's. Line and column count from 1, or are 0.</summary>
    public sealed class TilegenException : Exception {
        internal const int Callback = Tg.ECallback;

        internal TilegenException(string message, int status, uint line, uint column) : base(message) {
            Status = status;
            Line = line;
            Column = column;
        }

        /// <summary>One of the Tg.E* values.</summary>
        public int Status { get; }
        public uint Line { get; }
        public uint Column { get; }
    }

    /// <summary>The C functions as they are.</summary>
    public static partial class Native {
#if (UNITY_IOS || UNITY_WEBGL || TILEGEN_STATIC) && !UNITY_EDITOR
        const string Library = "__Internal";
#else
        const string Library = "tilegen";
#endif
    }
}
