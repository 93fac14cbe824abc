"""Gear trains: what turns with what, at which speed and torque, and the checks of that."""
