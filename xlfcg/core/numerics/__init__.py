"""Numerical methods, over many cases at once. No mechanics."""
