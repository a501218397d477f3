"""A welded steel pipeline in moving ground, in three dimensions (Gresnigt section 5.2)."""
