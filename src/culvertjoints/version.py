"""The library's version, which every calculation sheet states."""

__version__ = "0.2.0"
