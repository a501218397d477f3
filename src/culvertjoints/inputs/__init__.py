"""Frozen, keyword-only, validated descriptions of pipes, soil, joints and loads."""
