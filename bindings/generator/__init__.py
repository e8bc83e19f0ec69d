"""Writes the bindings from the public headers. Usage: python3 -m generator BUILD_FOLDER"""
