"""The three drives, and the natural frequencies that they could excite."""

import math
from collections.abc import Iterator

import numpy as np

from assemblies.lift_layout.lift_drive import BRAKE_TORQUE
from assemblies.lift_layout.parameters import Lift
from checks.lift.cases import ARM, CARRIAGE, SLED, SLIDE, roll_centre
from loadpath import (
    BallScrew,
    Finding,
    FrameSolution,
    Model,
    assumed,
    belt_of,
    measure,
    measured,
    rules,
    solved,
)

MOTOR_SPEED = 1500
ARM_POWER, CARRIAGE_POWER = 180, 1100  # W
GEAR_MOTOR_SPEED, GEAR_EFFICIENCY = 48, 0.8
ROLLING_RESISTANCE = 0.01  # of the weight on the wheels
ROLLER_RESISTANCE = 0.01  # of the loads on the sled's guide rollers
SERVICE_FACTOR = 1.4
BRAKE_SAFETY = 1.5
VERTICAL = (0, 0, 1)


def distance(model: Model, p: Lift, motion: str) -> float:
    """Out and back for every lift of its life."""
    limits = next(item.limits for item in model.motions if item.name == motion)
    return 2 * float(np.ptp(limits)) * p.lifts_per_year * p.years


def speeds(model: Model) -> dict[str, float]:
    """In rpm."""
    leads = {joint.name: joint.lead for joint in model.joints if isinstance(joint, BallScrew)}
    lift, arm = 60 * SLED.speed / leads["lift_screw"], 60 * SLIDE.speed / leads["arm_screw"]
    wheels = 60 * CARRIAGE.speed / (math.tau * _wheel_radius(model))
    return {
        "wheels": wheels,
        "gear motor": wheels * MOTOR_SPEED / GEAR_MOTOR_SPEED,
        "lift screws": lift,
        "lift motor": lift * belt_of(model, "lift_belt").ratio,
        "arm screw": arm,
        "arm motor": arm * belt_of(model, "arm_belt").ratio,
    }


def lifting(frame: FrameSolution, p: Lift, one_screw: bool = False) -> Iterator[Finding]:
    """On one screw the sled need only be held and lowered, so its life is a single stroke."""
    model, cases = frame.model, frame.cases
    life = p.lift_stroke if one_screw else distance(model, p, "lift")
    rollers = [joint for joint in frame.joints if joint.name == "guide_roller"]
    pressing = sum(np.abs(frame.joint_forces(joint)[:, 0, :3]).sum(axis=1) for joint in rollers)
    drag = assumed("f_r", ROLLER_RESISTANCE) * solved("sum_F_r", pressing, "N")
    yield from rules.ball_screw(frame, "lift_screw", SLED.speed, life, drag, cases[:1])
    held = rules.holding_torque(frame, "lift_screw")
    yield from rules.brake("brake", held, 1000 * BRAKE_TORQUE, BRAKE_SAFETY, cases)
    ratio, rpm = measured("i", belt_of(model, "lift_belt").ratio), speeds(model)["lift motor"]
    torque = rules.screw_torque(frame, "lift_screw", SLED.acceleration, drag) / ratio
    yield from rules.belt(model, "lift_belt", torque, SERVICE_FACTOR, cases)
    yield from rules.motor(
        "lift_motor", torque, solved("n", rpm, "rpm"), 1000 * p.lift_power, MOTOR_SPEED, cases
    )


def sliding(frame: FrameSolution, p: Lift) -> Iterator[Finding]:
    model, drag = frame.model, rules.bush_friction(frame, "arm_bush", ARM)
    yield from rules.ball_screw(frame, "arm_screw", SLIDE.speed, distance(model, p, "arm"), drag)
    ratio, rpm = measured("i", belt_of(model, "arm_belt").ratio), speeds(model)["arm motor"]
    torque = rules.screw_torque(frame, "arm_screw", SLIDE.acceleration, drag) / ratio
    yield from rules.belt(model, "arm_belt", torque, SERVICE_FACTOR, frame.cases)
    yield from rules.motor(
        "arm_motor", torque, solved("n", rpm, "rpm"), ARM_POWER, MOTOR_SPEED, frame.cases
    )


def travelling(frame: FrameSolution) -> Iterator[Finding]:
    push, _, weight = np.abs(frame.reactions("rail")[:, :3]).T
    force = solved("F_x", push, "N") + assumed("f_r", ROLLING_RESISTANCE) * solved(
        "F_z", weight, "N"
    )
    torque = (
        force * measured("r", _wheel_radius(frame.model), "mm") / assumed("eta", GEAR_EFFICIENCY)
    )
    rpm = solved("n", speeds(frame.model)["wheels"], "rpm")
    yield from rules.motor("gear_motor", torque, rpm, CARRIAGE_POWER, GEAR_MOTOR_SPEED, frame.cases)


def bearing_lives(frame: FrameSolution, p: Lift) -> Iterator[Finding]:
    """Each as if it always ran under this frame's loads."""
    model, rpm = frame.model, speeds(frame.model)
    for names, drive, motion, pace in (
        (["screw_bearing"], "lift screws", "lift", SLED),
        (["arm_screw_bearing"], "arm screw", "arm", SLIDE),
        (["large_axle_bearing", "small_axle_bearing"], "wheels", "carriage", CARRIAGE),
    ):
        hours = solved("L_req", distance(model, p, motion) / pace.speed / 3600, "h")
        for case in frame.cases:
            yield from rules.bearing_life(frame, [rules.Duty(case, rpm[drive])], hours, only=names)


def vibration(frame: FrameSolution, p: Lift, pose: str, crossings: bool) -> Iterator[Finding]:
    """The arm's own drive runs only when it is empty."""
    at, every = roll_centre(frame.model, p), speeds(frame.model)
    laden = {name: rpm for name, rpm in every.items() if not name.startswith("arm")}
    yield from rules.resonance(
        frame, ARM, at, VERTICAL, p.roll_mass, laden, case=f"{pose}, loaded", crossings=crossings
    )
    yield from rules.resonance(frame, ARM, at, VERTICAL, 0, every, case=f"{pose}, empty")


def _wheel_radius(model: Model) -> float:
    axle = measure.mass_properties(model["carriage/right_truck/axle"]).centre[2]
    return round(float(axle - measure.bounds(model["rail"])[1][2]))
