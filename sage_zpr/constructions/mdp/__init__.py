"""Codes with a maximum distance profile, and superregular matrices."""
