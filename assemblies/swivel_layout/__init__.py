"""Where the swivel's parts go. The kingpin is the z axis, and the wheel lies towards +y."""
