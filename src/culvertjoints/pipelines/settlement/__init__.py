"""A welded steel pipeline in settling ground (Gresnigt section 5.2)."""
