"""The chance of failure, from the scatter of flaws and rates and the chance of detection."""
