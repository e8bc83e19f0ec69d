using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Threading;

namespace Tilegen {
    // The callbacks that share one `user`. Code that is compiled ahead of time can hand C only static methods, so
    // those find their delegates here. Every handle that is made with them keeps them alive.
    sealed class Host {
        readonly Dictionary<string, Delegate> callbacks = new Dictionary<string, Delegate>();
        readonly Dictionary<object, GCHandle> lent = new Dictionary<object, GCHandle>();
        GCHandle self;
        Exception failure;

        internal Host() {
            self = GCHandle.Alloc(this, GCHandleType.Weak);
        }

        ~Host() {
            foreach (var loan in lent.Values) loan.Free();
            self.Free();
        }

        internal IntPtr User => GCHandle.ToIntPtr(self);
        internal bool IsUsed => callbacks.Count > 0;

        internal static Host Of(IntPtr user) => (Host)GCHandle.FromIntPtr(user).Target;

        internal IntPtr Offer(string kind, Delegate callback, IntPtr trampoline) {
            if (callback == null) return IntPtr.Zero;
            callbacks[kind] = callback;
            return trampoline;
        }

        internal T Find<T>(string kind) where T : class => callbacks[kind] as T;

        // An array stays pinned, and is lent again for the same key.
        internal void Lend<T>(object key, Func<T[]> make, IntPtr address, IntPtr count) {
            lock (lent) {
                GCHandle loan;
                if (!lent.TryGetValue(key, out loan)) lent[key] = loan = GCHandle.Alloc(make().Clone(), GCHandleType.Pinned);
                Marshal.WriteIntPtr(address, loan.AddrOfPinnedObject());
                Marshal.WriteIntPtr(count, (IntPtr)((Array)loan.Target).Length);
            }
        }

        // An exception must not pass through C. It is thrown again once that has returned.
        internal void Fail(Exception exception) => Interlocked.CompareExchange(ref failure, exception, null);
        internal Exception TakeFailure() => Interlocked.Exchange(ref failure, null);
    }
}

#if !UNITY_5_3_OR_NEWER
namespace AOT {
    // Unity has its own.
    [AttributeUsage(AttributeTargets.Method)]
    sealed class MonoPInvokeCallbackAttribute : Attribute {
        public MonoPInvokeCallbackAttribute(Type type) { }
    }
}
#endif
