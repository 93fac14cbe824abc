from .conditions import (
    BearingLoad as BearingLoad,
    Fixed as Fixed,
    Force as Force,
    Gravity as Gravity,
    Moment as Moment,
    Pressure as Pressure,
    Symmetry as Symmetry,
)
from .handover import frame_loads as frame_loads
from .pieces import piece as piece
from .regions import Region as Region, faces as faces, line as line, touching as touching
from .study import Study as Study
