"""Test data: from readings to rates, and from rates to a law."""
