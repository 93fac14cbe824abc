"""Where the parts of the coil rollers go.

x runs along the rollers towards their drives, y from the pusher's roller to the other, and z up
from the floor.
"""
