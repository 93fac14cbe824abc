"""Stripping of ISO metric threads. Units: mm, N, MPa.

The shear areas are those of FED-STD-H28/2B, taken at the basic diameters of ISO 68-1.
"""

from loadpath.base.term import PI, Operand

# What is left of either area at the loosest limits of a medium fit; 0.71 for M6, more for larger.
TOLERANCE_ALLOWANCE = 0.7


def internal_shear_area(d: Operand, length: Operand) -> Operand:
    """The nut's thread shears at the major diameter, where it fills 7/8 of the pitch.

    >>> round(float(internal_shear_area(12, 10)), 1)
    329.9
    """
    return 0.875 * PI * d * length


def external_shear_area(d: Operand, pitch: Operand, length: Operand) -> Operand:
    """The screw's thread shears at the nut's minor diameter, where it fills 3/4 of the pitch."""
    return 0.75 * PI * (d - 1.0825 * pitch) * length


def pitch_diameter(d: Operand, pitch: Operand) -> Operand:
    return d - 0.6495 * pitch


def core_diameter(d: Operand, pitch: Operand) -> Operand:
    """d_3, at the root of the screw's thread.

    >>> round(core_diameter(12, 1.75), 3)
    9.853
    """
    return d - 1.2269 * pitch
