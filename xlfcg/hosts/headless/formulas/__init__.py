"""A formula's text: what it reads, and how it is respelt for the engine."""
