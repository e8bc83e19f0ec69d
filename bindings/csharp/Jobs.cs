using System;
using System.Runtime.InteropServices;
using System.Threading.Tasks;

namespace Tilegen {
    // A context runs on .NET's threads. Once a thread of the library's own had run a callback, Mono would wait for it
    // for ever when it exits, as would Unity's editor when it reloads.
    static class Jobs {
        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        delegate void Task(IntPtr data, uint index);

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        delegate void ParallelFor(IntPtr threads, IntPtr task, IntPtr data, uint count);

        static readonly ParallelFor Kept = Run;
        internal static readonly IntPtr Pointer = Marshal.GetFunctionPointerForDelegate(Kept);

        [AOT.MonoPInvokeCallback(typeof(ParallelFor))]
        static void Run(IntPtr threads, IntPtr task, IntPtr data, uint count) {
            var run = Marshal.GetDelegateForFunctionPointer<Task>(task);
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = (int)threads }, index => run(data, (uint)index));
        }
    }
}
