"""Decoders, channels and simulation."""
