"""From a load to a life, and what follows from a life."""
