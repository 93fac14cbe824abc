"""The proportions of the hydraulic cylinders, for the legs and the steering alike."""

ROD_RATIO, BARREL_RATIO = 0.56, 1.15  # diameters, over the bore

# A closed cylinder is longer than its stroke by these two.
DEAD_LENGTH = 205.0  # of its two ends
DEAD_BORES = 1.25  # of its cap, piston and gland

FORK_PLAY = 1  # of a lug in a fork
