"""Machine elements. Each module has one, with its holes, hardware, measurement and checks."""
