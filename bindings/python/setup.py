"""Compiles the amalgamation as a plain shared library, which the package opens with ctypes."""

from setuptools import Extension, setup

setup(ext_modules=[Extension("tilegen._library", ["tilegen.c"], depends=["tilegen.h"],
                             extra_compile_args=["-std=c11", "-O2", "-g0", "-fvisibility=hidden", "-pthread"])])
