"""How a crack grows.

A job (job.py) has a rate (rate.py). A path (paths/) follows cracks at that rate to their endings, and
a life (life.py) is one path, or two where the crack goes through the wall. The other modules only
read lives.
"""
