"""Where the lift's parts go. The rail runs along x, the arm points to +y, and z = 0 is the floor.

The lift is modelled with its sled down and its arm out.
"""
