"""Procedures for welded steel pipe, after Gresnigt (1986)."""
