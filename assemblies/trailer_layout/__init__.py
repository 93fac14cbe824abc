"""Where the trailer's parts go.

x runs rearward from the front of the rails, y to the right, and z up from the ground.
"""
