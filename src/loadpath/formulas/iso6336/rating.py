"""Stresses, strengths and safeties of a pair, each a plain product of named factors."""

from dataclasses import dataclass
from math import inf, prod, sqrt
from types import MappingProxyType

from loadpath.base.errors import within_method
from loadpath.formulas.iso6336 import bending, flank, life, load_factors, stiffness
from loadpath.formulas.iso6336.accuracy import deviations
from loadpath.formulas.iso6336.factors import (
    FLANK_LOAD_FACTORS,
    FLANK_STRENGTH_FACTORS,
    NOMINAL_FLANK_FACTORS,
    NOMINAL_ROOT_FACTORS,
    ROOT_LOAD_FACTORS,
    ROOT_STRENGTH_FACTORS,
    Entered,
    Factors,
    sort_entered,
)
from loadpath.formulas.iso6336.inputs import Load, Root, Wheel
from loadpath.formulas.iso6336.pair import Pair, require_ratable
from loadpath.formulas.iso6336.tooth_form import root_in_use


@dataclass(frozen=True)
class GearRating:
    """`factors` and `entered` include the mesh's, so they hold every name of every product."""

    factors: Factors
    entered: frozenset[str]
    root: Root
    nominal_root_stress: float  # sigma_F0
    root_stress: float  # sigma_F
    root_strength: float  # sigma_FG
    nominal_flank_stress: float  # sigma_H0
    flank_stress: float  # sigma_H
    flank_strength: float  # sigma_HG

    @property
    def root_safety(self) -> float:
        return self.root_strength / self.root_stress

    @property
    def flank_safety(self) -> float:
        """On stress; the safety on torque is about its square."""
        return self.flank_strength / self.flank_stress


@dataclass(frozen=True)
class Rating:
    factors: Factors  # of the mesh, with the resonance ratio N
    entered: frozenset[str]
    intermediates: Factors  # v, c_single, c_gamma_alpha, c_gamma_beta, m_red, n_E1, F_betay
    width: float  # b of every stress; a wider gear gets no credit for its overhang
    diameter: float  # d1, the pinion's reference diameter
    ratio_term: float  # (u + 1) / u, or (u - 1) / u with a ring
    pinion: GearRating
    wheel: GearRating


def rate(pair: Pair, load: Load, entered: Entered = MappingProxyType({})) -> Rating:
    """Rate both gears. An entered factor also feeds the factors that are computed from it.

    A factor of one gear is entered as a number for both, or as (pinion, wheel).
    """
    of_mesh, (of_pinion, of_wheel) = sort_entered(entered)
    require_ratable(pair)
    k, intermediates = _load_factors(pair, load, of_mesh)
    z_l, z_v, z_r = flank.film_factors(pair, load.viscosity_40, intermediates["v"])
    computed = k | {
        "Z_H": flank.zone_factor(pair),
        "Z_E": flank.elasticity_factor(pair),
        "Z_eps": flank.contact_ratio_factor(pair),
        "Z_beta": flank.helix_factor(pair),
        "Z_L": z_l,
        "Z_v": z_v,
        "Z_R": z_r,
        "Y_beta": bending.helix_factor(pair),
        "Y_DT": bending.deep_tooth_factor(pair),
    }
    return Rating(
        factors=computed | of_mesh,
        entered=frozenset(entered),
        intermediates=intermediates,
        width=pair.common_width,
        diameter=pair.reference_diameter(pair.pinion),
        ratio_term=pair.ratio_term,
        pinion=_rate_gear(pair, load, pair.pinion, pair.wheel, computed, of_mesh | of_pinion),
        wheel=_rate_gear(pair, load, pair.wheel, pair.pinion, computed, of_mesh | of_wheel),
    )


def _load_factors(pair: Pair, load: Load, entered: Factors) -> tuple[Factors, Factors]:
    """Each factor is found under the load that the ones before it have raised."""
    speed = pair.pitch_speed(load.speed)
    errors = deviations(pair, pair.pinion), deviations(pair, pair.wheel)
    k_a = entered.get("K_A", load.application_factor)
    k_gamma = entered.get("K_gamma") or load_factors.load_sharing_factor(load.planets)
    line_load = abs(load.force) / pair.common_width * k_a * k_gamma

    single = stiffness.single_stiffness(pair, line_load)
    c_alpha = stiffness.mesh_stiffness(pair, single)
    c_beta = 0.85 * c_alpha
    mass = stiffness.reduced_mass(pair, load)
    resonance = load_factors.resonance_speed(pair, c_alpha, mass)
    n = abs(load.speed) / resonance
    k_v = entered.get("K_V") or load_factors.dynamic_factor(
        pair, errors, line_load, single, speed, n
    )

    line_load *= k_v
    gap = load_factors.effective_misalignment(pair, errors, line_load, load.misalignment, speed)
    k_hbeta = entered.get("K_Hbeta") or load_factors.face_load_factor(gap, c_beta, line_load)

    line_load *= k_hbeta
    k_halpha, k_falpha = load_factors.transverse_load_factors(
        pair, errors, line_load, c_alpha, speed
    )
    factors = {
        "K_A": k_a,
        "K_gamma": k_gamma,
        "N": n,
        "K_V": k_v,
        "K_Hbeta": k_hbeta,
        "K_Fbeta": load_factors.root_face_load_factor(pair, k_hbeta),
        "K_Halpha": k_halpha,
        "K_Falpha": k_falpha,
    }
    intermediates = {
        "v": speed,
        "c_single": single,
        "c_gamma_alpha": c_alpha,
        "c_gamma_beta": c_beta,
        "m_red": mass,
        "n_E1": resonance,
        "F_betay": gap,
    }
    return factors, intermediates


def _rate_gear(
    pair: Pair, load: Load, gear: Wheel, mate: Wheel, mesh: Factors, entered: Factors
) -> GearRating:
    root, steel = root_in_use(pair, gear), gear.steel
    z_w, static_z_w = flank.work_hardening_factors(
        pair, gear, mate, load.viscosity_40, pair.pitch_speed(load.speed)
    )
    computed = mesh | {
        "Y_F": bending.form_factor(pair, root),
        "Y_S": bending.stress_correction_factor(root),
        "Y_B": bending.rim_factor(pair, gear),
        "Y_ST": 2.0,
        "Y_deltarelT": bending.notch_sensitivity_factor(steel, root),
        "Y_RrelT": bending.surface_factor(gear),
        "Y_X": bending.size_factor(steel, pair.module),
        "Y_M": 0.7 if gear.reversed_bending else 1.0,
        "Z_BD": flank.single_contact_factor(pair, gear),
        "Z_W": z_w,
        "Z_X": 1.0,
    }
    factors = computed | entered

    def long_life(*names: str) -> float:
        # With the greater of the two, an entered value can lower the static strength, not raise it.
        return prod(max(computed[name], factors[name]) for name in names)

    def product(names: tuple[str, ...]) -> float:
        return prod(factors[name] for name in names)

    y_s = min(computed["Y_S"], factors["Y_S"])
    static_notch = bending.static_notch_sensitivity_factor(steel, y_s)
    root_gain = static_notch / long_life("Y_deltarelT", "Y_RrelT", "Y_X")
    flank_gain = static_z_w / long_life("Z_L", "Z_v", "Z_R", "Z_W", "Z_X")
    within_method(root_gain > 0, "the stress correction factor Y_S is too small to be rated")
    factors.setdefault("Y_NT", life.root_life_factor(gear, root_gain))
    factors.setdefault("Z_NT", life.flank_life_factor(gear, flank_gain))

    line_load = abs(load.force) / pair.common_width
    nominal_root = line_load / pair.module * product(NOMINAL_ROOT_FACTORS)
    pressure = line_load / pair.reference_diameter(pair.pinion) * pair.ratio_term
    nominal_flank = product(NOMINAL_FLANK_FACTORS) * sqrt(pressure)
    result = GearRating(
        factors=factors,
        entered=frozenset(entered),
        root=root,
        nominal_root_stress=nominal_root,
        root_stress=nominal_root * product(ROOT_LOAD_FACTORS),
        root_strength=steel.root_limit * product(ROOT_STRENGTH_FACTORS),
        nominal_flank_stress=nominal_flank,
        flank_stress=nominal_flank * factors["Z_BD"] * sqrt(product(FLANK_LOAD_FACTORS)),
        flank_strength=steel.flank_limit * product(FLANK_STRENGTH_FACTORS),
    )
    stresses = result.root_stress, result.root_strength, result.flank_stress, result.flank_strength
    within_method(all(0 < stress < inf for stress in stresses), "a gear stress is not finite")
    return result
