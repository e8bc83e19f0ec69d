"""The exported GLSL on Mesa's software renderer, against the library's heights."""

import ctypes
import os
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

TILEGEN = Path(os.environ["BUILD"]).resolve() / "tilegen"
SIDE = 300
TEXTURE_2D, TEXTURE_2D_ARRAY, FRAMEBUFFER, RED, FLOAT = 0x0DE1, 0x8C1A, 0x8D40, 0x1903, 0x1406
VERTEX = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0, 1); }"
# A tile is 256 samples, and the first sample is 100, 7 into its cell.
FRAGMENT = "out float height; void main() { height = tg_noise((floor(gl_FragCoord.xy) + vec2(100, 7)) / 256.0); }"

mesa = ctypes.CDLL("libOSMesa.so.8")
mesa.OSMesaGetProcAddress.restype = mesa.OSMesaCreateContextAttribs.restype = ctypes.c_void_p


def gl(name, *arguments):
    return ctypes.CFUNCTYPE(ctypes.c_int)(mesa.OSMesaGetProcAddress(b"gl" + name.encode()))(*arguments)


def bind_new(kind, *target):
    name = ctypes.c_uint()
    gl(f"Gen{kind}s", 1, ctypes.byref(name))
    gl(f"Bind{kind}", *target, name)
    return name


def load_ktx(path, unit):
    data = path.read_bytes()
    magic, order, kind, _, layout, internal, _, width, height, _, layers, _, _, _, size = struct.unpack_from("<12s14I", data)
    assert (magic, order, size) == (b"\xabKTX 11\xbb\r\n\x1a\n", 0x04030201, len(data) - 68)
    target = TEXTURE_2D_ARRAY if layers else TEXTURE_2D
    gl("ActiveTexture", 0x84C0 + unit)
    bind_new("Texture", target)
    for which in (0x2800, 0x2801):
        gl("TexParameteri", target, which, 0x2600)  # Both filters take the nearest texel.
    shape = (width, height, layers) if layers else (width, height)
    gl(f"TexImage{len(shape)}D", target, 0, internal, *shape, 0, layout, kind, data[68:])


def render(folder, version):
    program = gl("CreateProgram")
    for kind, source in ((0x8B31, VERTEX), (0x8B30, (folder / "n.glsl").read_text() + FRAGMENT)):
        shader, log = gl("CreateShader", kind), ctypes.create_string_buffer(4096)
        gl("ShaderSource", shader, 1, (ctypes.c_char_p * 1)(f"{version}\n{source}".encode()), None)
        gl("CompileShader", shader)
        gl("GetShaderInfoLog", shader, len(log), None, log)
        assert not log.value, log.value
        gl("AttachShader", program, shader)
    gl("LinkProgram", program)
    gl("UseProgram", program)
    for unit, name in enumerate(("lattices", "tiles")):
        load_ktx(folder / f"n.{name}.ktx", unit)
        gl("Uniform1i", gl("GetUniformLocation", program, f"tg_{name}".encode()), unit)
    gl("DrawArrays", 4, 0, 3)
    heights = np.zeros(SIDE * SIDE, np.float32)
    gl("ReadPixels", 0, 0, SIDE, SIDE, RED, FLOAT, ctypes.c_void_p(heights.ctypes.data))
    assert gl("GetError") == 0
    return heights


class Shader(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        core_3_3 = (ctypes.c_int * 7)(0x33, 0x34, 0x36, 3, 0x37, 3, 0)
        cls.window = ctypes.create_string_buffer(4)
        assert mesa.OSMesaMakeCurrent(ctypes.c_void_p(mesa.OSMesaCreateContextAttribs(core_3_3, None)), cls.window, 0x1401, 1, 1)
        bind_new("VertexArray")
        bind_new("Framebuffer", FRAMEBUFFER)
        target = bind_new("Texture", TEXTURE_2D)
        gl("TexImage2D", TEXTURE_2D, 0, 0x822E, SIDE, SIDE, 0, RED, FLOAT, None)
        gl("FramebufferTexture", FRAMEBUFFER, 0x8CE0, target, 0)
        gl("Viewport", 0, 0, SIDE, SIDE)

    def test_every_pattern_equals_the_processors(self):
        cases = ["", "--bands=9 --gain=0.8", "--bands=3 --edge-colours=2 --stretch=3", "--pattern=turbulence",
                 "--pattern=varying", "--pattern=marble", "--pattern=wood"]
        for options in cases:
            with self.subTest(options), tempfile.TemporaryDirectory() as folder:
                subprocess.run([TILEGEN, "noise", *options.split(), f"--size={SIDE}", "--step=1/64", "--at=-256000156,519",
                                "-o", "n.glsl", "-o", "n.f32"], cwd=folder, check=True)
                for version in ("#version 330", "#version 300 es\nprecision highp float;\nprecision highp int;"):
                    np.testing.assert_allclose(render(Path(folder), version), np.fromfile(Path(folder, "n.f32"), "<f4"), 0, 1e-5)
