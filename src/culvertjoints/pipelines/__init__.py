"""Buried steel pipelines: sections, bends and whole routes in moving ground."""
