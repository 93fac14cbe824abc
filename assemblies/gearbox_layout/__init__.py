"""Where the gearbox's parts go. The main shaft is the x axis, and the side shaft lies towards +y.

The output is at the low end of x, beside first and reverse, and the input at the other.
"""
