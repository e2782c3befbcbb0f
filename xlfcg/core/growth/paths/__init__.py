"""The three ways to follow a crack: a kept shape, a free shape, and cycle after cycle."""
