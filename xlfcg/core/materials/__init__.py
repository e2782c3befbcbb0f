"""Growth laws, thresholds and strengths, and the library of them."""
