"""The hazard register. Its figures are those of the thesis's appendix."""

from loadpath.rules import Hazard

MOST_RISK = 15
SCANNER = "A laser scanner"

REGISTER = (
    Hazard(
        "The carriage runs into someone",
        frequency=0.9,
        probability=0.5,
        severity=25,
        measure="A mirror; a light curtain and a stop at the rear",
        after=0.2,
    ),
    Hazard(
        "Another part of the lift hits someone",
        frequency=0.9,
        probability=0.5,
        severity=25,
        measure="Light curtains and laser scanners",
        after=0.1,
    ),
    Hazard(
        "Crushing between carriage and conveyor",
        frequency=0.9,
        probability=0.3,
        severity=100,
        measure="The same, with a safety edge and interlocks",
        after=0.1,
    ),
    Hazard(
        "Tripping over the rail",
        frequency=1,
        probability=1,
        severity=15,
        measure="Ramps beside it, or sinking it",
        after=0.1,
    ),
    Hazard(
        "Crushing under the arm's drive",
        frequency=0.9,
        probability=0.2,
        severity=100,
        measure=SCANNER,
        after=0.1,
    ),
    Hazard(
        "Crushing under the arm",
        frequency=0.9,
        probability=0.2,
        severity=100,
        measure=f"{SCANNER}, and training",
        after=0.1,
    ),
    Hazard(
        "Crushing under the roll",
        frequency=0.9,
        probability=0.2,
        severity=100,
        measure=SCANNER,
        after=0.1,
    ),
    Hazard(
        "Crushing between sled and frame",
        frequency=0.9,
        probability=0.2,
        severity=35,
        measure="A casing, brush strip or blind",
        after=0.1,
    ),
    Hazard(
        "Being drawn in at a guide roller",
        frequency=0.9,
        probability=0.1,
        severity=25,
        measure="The same casing",
    ),
    Hazard(
        "Being drawn in at a wheel",
        frequency=0.9,
        probability=0.1,
        severity=40,
        measure="A guard close to the rail",
    ),
    Hazard(
        "Being caught by a turning screw",
        frequency=0.9,
        probability=0.4,
        severity=70,
        measure="Sheet guards",
        after=0.1,
    ),
    Hazard(
        "Being hit by the arm",
        frequency=0.9,
        probability=0.2,
        severity=70,
        measure="Instructions, and where the controls stand",
        after=0.1,
    ),
    Hazard("The roll falls", frequency=0.9, probability=0.1, severity=100, measure="Instructions"),
    Hazard(
        "Shock from a damaged cable",
        frequency=0.2,
        probability=0.1,
        severity=80,
        measure="Inspection and upkeep",
    ),
    Hazard(
        "Noise", frequency=0.9, probability=1, severity=10, measure="Ear protection where needed"
    ),
    Hazard(
        "Driving into something fixed",
        frequency=0.9,
        probability=0.8,
        severity=100,
        measure="Sensors and interlocks",
        after=0.1,
    ),
    Hazard(
        "Driving into something heavy and loose",
        frequency=0.5,
        probability=0.55,
        severity=100,
        measure="A photocell and a laser scanner",
        after=0.2,
    ),
)
