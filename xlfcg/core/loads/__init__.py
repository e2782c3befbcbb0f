"""Cycles, spectra and histories, and the growth rate that they drive."""
