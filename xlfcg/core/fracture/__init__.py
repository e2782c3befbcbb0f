"""Static fracture and yield."""
