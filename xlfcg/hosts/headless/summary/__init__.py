"""What `xlfcg calc` prints."""
