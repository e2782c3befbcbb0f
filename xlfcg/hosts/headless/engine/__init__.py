"""Calculates a book, explains its results, and stores them."""
