"""One cell as people type it: text, numbers and units."""
