using System;
using System.Collections.Generic;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Tilegen {
    // What C points to during one call: pinned arrays, handles and callbacks.
    sealed class Call : IDisposable {
        readonly List<GCHandle> pins = new List<GCHandle>();
        readonly List<Handle> handles = new List<Handle>();
        readonly List<Host> hosts = new List<Host>();
        readonly RawError[] error = new RawError[1];
        Host host;

        // That of the desc, which the function's own callbacks share.
        internal Host Host => host ?? (host = NewHost());
        internal IntPtr Error => Pin(error);

        internal Host NewHost() {
            hosts.Add(new Host());
            return hosts[hosts.Count - 1];
        }

        internal Host[] Hosts() => hosts.FindAll(each => each.IsUsed).ToArray();

        public void Dispose() {
            foreach (var pin in pins) pin.Free();
            foreach (var handle in handles) handle.DangerousRelease();
        }

        internal IntPtr Use(Handle handle) {
            if (handle == null) return IntPtr.Zero;
            var added = false;
            handle.DangerousAddRef(ref added);
            handles.Add(handle);
            foreach (var each in handle.Hosts) {
                if (!hosts.Contains(each)) hosts.Add(each);
            }
            return handle.DangerousGetHandle();
        }

        internal IntPtr Pin(Array array) {
            if (array == null) return IntPtr.Zero;
            pins.Add(GCHandle.Alloc(array, GCHandleType.Pinned));
            return pins[pins.Count - 1].AddrOfPinnedObject();
        }

        internal IntPtr Pin(Array array, int wanted, string name) {
            if (array != null && array.Length != wanted) {
                throw new ArgumentException($"{name} has {array.Length} items, and needs {wanted}");
            }
            return Pin(array);
        }

        internal IntPtr Text(string text) {
            if (text != null && text.IndexOf('\0') >= 0) throw new ArgumentException("a string cannot hold a NUL");
            return text == null ? IntPtr.Zero : Pin(Bytes(text + "\0"));
        }

        internal void Check(int status) {
            foreach (var each in hosts) {
                var failure = each.TakeFailure();
                if (failure != null) ExceptionDispatchInfo.Capture(failure).Throw();
            }
            if (status == 0) return;
            var message = ReadText(Error + (int)Marshal.OffsetOf<RawError>("Message0"));
            throw new TilegenException(message, status, error[0].Line, error[0].Column);
        }

        internal static byte[] Bytes(string text) => text == null ? null : Encoding.UTF8.GetBytes(text);

        internal static string ReadText(IntPtr address) {
            if (address == IntPtr.Zero) return null;
            var length = 0;
            while (Marshal.ReadByte(address, length) != 0) length++;
            return Encoding.UTF8.GetString(ReadArray<byte>(address, length));
        }

        // Without unsafe code, memory can only be copied by way of an array of bytes.
        static void Copy<T>(T[] array, IntPtr address, bool fromC) {
            var bytes = new byte[array.Length * Marshal.SizeOf<T>()];
            if (bytes.Length == 0) return;
            var pin = GCHandle.Alloc(array, GCHandleType.Pinned);
            Marshal.Copy(fromC ? address : pin.AddrOfPinnedObject(), bytes, 0, bytes.Length);
            Marshal.Copy(bytes, 0, fromC ? pin.AddrOfPinnedObject() : address, bytes.Length);
            pin.Free();
        }

        internal static T[] ReadArray<T>(IntPtr address, int length) {
            var array = new T[address == IntPtr.Zero ? 0 : length];
            Copy(array, address, true);
            return array;
        }

        internal static void WriteArray<T>(T[] array, IntPtr address) => Copy(array, address, false);

        internal static TTo[] Map<TFrom, TTo>(TFrom[] array, Converter<TFrom, TTo> convert) =>
            array == null ? null : Array.ConvertAll(array, convert);

        internal static T[] Cut<T>(T[] array, UIntPtr length) {
            Array.Resize(ref array, (int)length);
            return array;
        }

        internal static T At<T>(T[] array, int index, int most) {
            if (array != null && array.Length > most) throw new ArgumentException($"an array has more than {most} items");
            return array != null && index < array.Length ? array[index] : default(T);
        }

        internal static int Product(params ulong[] factors) {
            var product = 1UL;
            foreach (var factor in factors) product = checked(product * factor);
            return checked((int)product);
        }

        internal static ulong Quotient(int length, int unit) => (ulong)(length / Math.Max(1, unit));
    }

    // A mesh is asked for twice: for its counts, and then with room.
    sealed class MeshReceiver {
        internal readonly RawMeshBuffers[] Buffers;
        internal readonly Mesh Mesh = new Mesh();

        internal MeshReceiver(double originX, double originY) {
            Buffers = new[] { new RawMeshBuffers { Size = (uint)Marshal.SizeOf<RawMeshBuffers>(), OriginX = originX, OriginY = originY } };
        }

        internal void MakeRoom(Call call) {
            var vertices = Buffers[0].VertexCapacity = Buffers[0].VertexCount;
            var triangles = Buffers[0].TriangleCapacity = Buffers[0].TriangleCount;
            Buffers[0].Positions = call.Pin(Mesh.Positions = new float[3L * vertices]);
            Buffers[0].Normals = call.Pin(Mesh.Normals = new float[3L * vertices]);
            Buffers[0].Uvs = call.Pin(Mesh.Uvs = new float[2L * vertices]);
            Buffers[0].Indices = call.Pin(Mesh.Indices = new uint[3L * triangles]);
            Buffers[0].Materials = call.Pin(Mesh.Materials = new uint[triangles]);
        }
    }
}
