"""The library's version, which every calculation sheet states."""

__version__ = "0.3.0"
