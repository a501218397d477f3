"""Gresnigt's straight section at every point of a pipeline, under that point's own loads.

The rules are those of ``plastic.straight.curve``, which follows one section under constant loads.
Here all sections take each step together, and their loads change from one step to the next.
"""

import dataclasses
from typing import Any, NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.nonlinear.equilibrium import State
from culvertjoints.beam.nonlinear.fibers import Tube
from culvertjoints.beam.nonlinear.frame import BENDING, POINTS, STRETCH, TWIST, Array
from culvertjoints.pipelines.route.structure import Structure
from culvertjoints.plastic.numerics import TINY
from culvertjoints.plastic.stepping import Limits
from culvertjoints.plastic.straight import states
from culvertjoints.plastic.straight.section import MAX_OVALIZATION_RATIO, LoadedSection, Wall

#: Past the top of its curve a section would gather all further bending into one hinge.
PEAK_MOMENT = "peak_moment"
TENSILE_STRAIN = "tensile_strain"
# Below this c_1 the wall is about to form its hinges, and its rate says little of the flow before.
_MIN_HINGE_COEFFICIENT = 0.4
# The section's state, the same a little further along its curve, and with a little more moment.
_FURTHER, _STRONGER = 1e-4 * np.eye(3)[1:, :, None]


class SectionStates(NamedTuple):
    """The state of the section at every point of the mesh.

    ``reached`` is its greatest curvature so far, and ``stretch`` the strain at the beam's axis.
    The elastic range ends at the curvature ``onset``, and the ovalization has grown since by
    ``growth``, lately at ``rate``. ``knee`` is a′ less the ovalization before bending. The fibers
    get ``strength``, the share of the yield stress left to them, and its slope ``softening``.
    """

    section: LoadedSection
    reached: Array
    stretch: Array
    onset: Array
    growth: Array
    rate: Array
    ovalization: Array
    knee: Array
    stiffness: Array
    plastic_twist: Array
    wall: Wall
    strength: Array
    softening: Array
    peak_ratio: Array


class Straights:
    """The sections of a structure. Points in a hinge belong to ``Bends``, and stay at rest here."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.pipeline = structure, structure.pipeline
        self.straight = ~structure.in_hinge.repeat(2)
        factors = [bend.curvature_factor for bend in self.pipeline.bends]
        #: The factor on each point's bending strain, which exceeds 1 in a nearly straight bend.
        self.concentration = structure.by_element(factors, 1.0).repeat(2)
        section = structure.section
        self.area = 2 * np.pi * section.radius * section.thickness + np.zeros(self.straight.size)
        self.rigidity = plastic.flexural_rigidity.si(**section.geometry)

    def at_rest(self, pressure: float) -> SectionStates:
        """Return the sections under a pressure and the given loads, before the pipe bends."""
        zero = np.zeros(len(self.straight))
        section = self._loaded(self.structure.model.at_rest())
        section = dataclasses.replace(section, pressure=pressure)
        fields: dict[str, Any] = dict.fromkeys(SectionStates._fields, zero)
        fields |= {
            "section": section,
            "stiffness": zero + 1,
            "wall": section.wall(zero, zero, zero),
        }
        sections = SectionStates(**fields)
        # The moment capacity is among the causes of its own plate forces, so it is iterated.
        for _ in range(4):
            sections = self.bend_to(sections, section, zero, zero)
        return sections

    def tube(self, sections: SectionStates) -> Tube:
        """Return the fibers that have these sections' stiffness and capacity."""
        section, arm = sections.section, np.sqrt(sections.stiffness)
        stress = section.yield_stress / arm
        return Tube(
            modulus=section.modulus,
            hardening=self.pipeline.hardening,
            area=self.area,
            arm=section.radius * arm,
            strength=np.maximum(sections.strength, 1e-3) * stress,
            softening=sections.softening * stress,
            about=sections.reached,
            reached=sections.reached,
        )

    def follow(self, last: SectionStates, state: State) -> SectionStates:
        """Return the sections in an equilibrium one step after ``last``."""
        curvature = np.hypot(*state.strains[:, :, BENDING].reshape(-1, 2).T) * self.straight
        stretch = state.strains[:, :, STRETCH].ravel() * self.straight
        return self.bend_to(last, self._loaded(state), np.maximum(last.reached, curvature), stretch)

    def bend_to(
        self, last: SectionStates, section: LoadedSection, reached: Array, stretch: Array
    ) -> SectionStates:
        """Return the sections one step after ``last``, under new loads and new strains."""
        if self.pipeline.ovalizes:
            return self._ovalize(last, section, reached, stretch)
        wall = section.wall(0.0, 0.0, 0.0)
        strength = self._strength(section, wall, 0.0)
        return last._replace(
            section=section, reached=reached, stretch=stretch, wall=wall, strength=strength
        )

    def _loaded(self, state: State) -> LoadedSection:
        """Return the sections under their own axial force, shear, torsion and soil reaction."""
        pipeline, given = self.pipeline, self.structure.section
        loads = section_forces(self.structure, state)
        force, shear, torsion, reaction = (load * self.straight for load in loads)
        if pipeline.hardening and len(points := state.yielded.points):
            # The share of the force that hardening carries uses up none of the yield stress.
            slope = pipeline.hardening / (1 - pipeline.hardening / given.modulus)
            force[points] -= slope * self.area[points] * state.yielded.mean
        torsion *= torsion > 1e-4 * given.strengths.plastic_torsion
        return dataclasses.replace(
            given,
            axial_force=force + pipeline.carried_force,
            shear=shear + abs(given.shear),
            torsion=torsion + abs(given.torsion),
            support_load=reaction if pipeline.ovalizes else 0.0,
        )

    def _strength(self, section: LoadedSection, wall: Wall, ovalization: Array | float) -> Array:
        """Return M_m/M_p, without the axial force that the fibers carry for themselves."""
        strength = plastic.remaining_moment.si(
            plastic_moment=1.0,
            plastic_axial_force=section.strengths.plastic_axial_force,
            axial_capacity=wall.axial_capacity,
            axial_force=self.pipeline.carried_force,
            radius=section.radius,
            ovalization=ovalization,
        )
        return np.asarray(strength)

    def _onset(self, last: SectionStates, section: LoadedSection) -> Array:
        """Return the curvature that ends the elastic range (6.3-2) under the present loads."""
        onset = last.onset
        for _ in range(2):
            oval = section.elastic_ovalization(onset)
            moment = plastic.reduced_rigidity.si(**section.geometry, ovalization=oval) * onset
            room = 1 - section.elastic_utilization(onset, oval, moment)
            onset = np.maximum(onset + 0.9 * room * section.yield_curvature, 0.0)
        return onset

    def _growth_correction(
        self, last: SectionStates, section: LoadedSection, elastic: Array
    ) -> Array:
        """Return the factor on the ovalization so far, had the present loads always acted.

        Gresnigt's curves are for constant loads, and a soil reaction that comes late must earn no
        credit. The rate goes as 1/c_1 (6.2-30), which is compared at the end of the flow.
        """
        at, growth, moment = last.reached, last.growth, last.wall.capacity
        before = last.wall.hinge_coefficient
        now = section.wall(at, elastic + growth, moment).hinge_coefficient
        return np.where(
            growth > 0,
            np.maximum(before, _MIN_HINGE_COEFFICIENT) / np.maximum(now, _MIN_HINGE_COEFFICIENT),
            1.0,
        )

    def _ovalize(
        self, last: SectionStates, section: LoadedSection, reached: Array, stretch: Array
    ) -> SectionStates:
        """Let the ovalization grow over one step, by the trapezoidal rule (6.2-30, 6.3-10)."""
        onset, radius = self._onset(last, section), section.radius
        flows = reached > onset
        elastic = section.elastic_ovalization(np.minimum(reached, onset))
        # Loads that end the elastic range sooner lengthen the flow, as on a curve of their own.
        length = np.maximum(reached - onset, 0.0) - np.maximum(last.reached - last.onset, 0.0)
        bent = np.minimum(
            np.maximum(reached - np.maximum(last.reached, onset), 0.0), length.clip(0)
        )
        rigidity = self.rigidity * last.stiffness

        def flow(at: Array, wall: Wall) -> tuple[Array, Array]:
            twisting = plastic.twist_per_curvature.si(
                torsion=section.torsion,
                plastic_torsion=section.strengths.plastic_torsion,
                strength_factor=wall.strength_factor,
            ).clip(max=1e3)
            rate = plastic.ovalization_rate.si(
                radius=radius,
                thickness=section.thickness,
                hinge_coefficient=np.maximum(wall.hinge_coefficient, 0.01),
                twist_per_curvature=twisting,
            )
            capacity = wall.capacity + TINY
            moment = plastic.elastic_plastic_moment.si(
                curvature=at, capacity=capacity, rigidity=rigidity
            )
            return rate * moment / capacity, twisting

        def held(at: Array, trial: Array, moment: Array) -> Array:
            """Pressure rounds the section until it carries the whole wall moment (section 6.4)."""
            load = section.round_moment(at, moment)
            most = load / np.maximum(section.pressure * radius - load / radius, TINY)
            return np.where(flows, np.minimum(trial, most), trial).clip(
                0, MAX_OVALIZATION_RATIO * radius
            )

        early = flow(onset, last.wall)[0]
        start = np.where(last.reached > last.onset, last.rate, early)
        growth = last.growth * self._growth_correction(
            last, section, section.elastic_ovalization(np.minimum(last.reached, onset))
        )
        grown = elastic + np.where(flows, growth + early * (length - bent), 0.0)
        moment = last.wall.capacity
        wall = section.wall(reached, held(reached, grown + start * bent, moment), moment)
        rate, twisting = flow(reached, wall)
        trial = grown + (start + rate) / 2 * bent

        # M_m is among the causes of its own plate forces: one Newton step solves for it.
        further, more = (
            _FURTHER * section.yield_curvature,
            _STRONGER * section.strengths.plastic_moment,
        )
        moments, curvatures = wall.capacity + more, reached + further
        ovals = held(curvatures, trial + rate * further, moments)
        walls = section.wall(curvatures, ovals, moments)
        capacity, ahead, stronger = walls.capacity
        feedback = np.maximum(1 - (stronger - capacity) / more[2], 0.5)
        change, slope = (
            (capacity - wall.capacity) / feedback,
            (ahead - capacity) / further[1] / feedback,
        )

        def settled(values: Array) -> Array:
            return np.asarray(values[0] + (values[2] - values[0]) * change / more[2])

        strengths, oval = self._strength(section, walls, ovals), settled(ovals)
        softening = (
            strengths[1]
            - strengths[0]
            + (strengths[2] - strengths[0]) * slope * further[1] / more[2]
        ) / further[1]
        wall = Wall._make(np.maximum(settled(values), 0.0) for values in walls)
        wall = wall._replace(force=settled(walls.force))

        unbent = section.elastic_ovalization(0.0)
        knee_at = plastic.knee_curvature.si(capacity=wall.capacity, rigidity=rigidity)
        share = (np.maximum(knee_at - last.reached, 0) / (reached - last.reached + TINY)).clip(0, 1)
        knee = last.knee + np.where(reached <= knee_at, 1.0, share) * (oval - unbent - last.knee)
        knee_oval = (unbent + knee).clip(0, MAX_OVALIZATION_RATIO * radius)
        rigidity = plastic.reduced_rigidity.si(**section.geometry, ovalization=knee_oval)
        curve = {"curvature": reached, "capacity": wall.capacity + TINY, "rigidity": rigidity}
        tangent = plastic.tangent_rigidity.si(**curve)
        yielded = plastic.elastic_plastic_moment.si(**curve) - reached * tangent
        gain = tangent + rigidity * self.pipeline.hardening / section.modulus + TINY
        return SectionStates(
            section=section,
            reached=reached,
            stretch=stretch,
            onset=onset,
            growth=oval - elastic,
            rate=rate,
            ovalization=oval,
            knee=knee,
            stiffness=rigidity / self.rigidity,
            plastic_twist=last.plastic_twist + twisting * bent * (1 - tangent / rigidity),
            wall=wall,
            strength=settled(strengths),
            softening=softening,
            peak_ratio=np.maximum(-slope * yielded / curve["capacity"], 0.0) / gain,
        )

    def axis_strain(self, sections: SectionStates) -> Array:
        """Return the strain ε_0 at the axis, tension positive."""
        if self.pipeline.carried_force:
            return np.asarray(sections.section.axis_strain(sections.reached, sections.wall))
        return sections.stretch

    def buckling(self, sections: SectionStates) -> tuple[states.Buckling, Array, Array]:
        """Return the strains for local buckling, the twist, and the tensile strain.

        The axial strain counts with its sign where the analysis finds it. That of a constant,
        given force counts only where it makes things worse.
        """
        section, axis = sections.section, self.axis_strain(sections)
        twist = section.initial_twist + sections.plastic_twist
        unforced = dataclasses.replace(section, axial_force=0.0)
        found = states.buckling_strains(
            unforced,
            sections.reached * self.concentration,
            sections.ovalization,
            twist,
            sections.wall,
        )
        credit = -np.inf if not self.pipeline.slides else 0.0
        swelling = plastic.pressure_axial_strain.si(pressure=section.pressure, **section.geometry)
        tension = found.strain + np.maximum(axis, credit) + np.maximum(swelling, 0.0)
        compression = np.maximum(found.strain + np.maximum(-axis, credit), 0.0)
        return found._replace(axis_strain=axis, strain=compression), twist, tension.clip(0)

    def limits(self, sections: SectionStates) -> Limits:
        """Return each limit state's demand and capacity at every point."""
        section, wall, pipeline = sections.section, sections.wall, self.pipeline
        buckling, twist, tension = self.buckling(sections)
        # Steel that hardens carries more than N_p, so only its strain limits the axial force.
        hardens = pipeline.hardening and not pipeline.slides
        limits: Limits = {
            states.PROGRESSIVE_OVALIZATION: (wall.moment, section.wall_moment_capacity(wall.force)),
            states.SECTION_CAPACITY: (
                section.shear_ratio if hardens else section.demand,
                wall.strength_factor,
            ),
            states.OVALIZATION: (2 * sections.ovalization, states.diameter_limit(section)),
            **states.buckling_limits(section, twist, buckling),
            TENSILE_STRAIN: (tension, pipeline.strain_limit or np.inf),
            # The ratio grows about as the cube of the curvature.
            PEAK_MOMENT: (np.cbrt(sections.peak_ratio), 1.0),
        }
        if not pipeline.ovalizes:
            for name in (states.PROGRESSIVE_OVALIZATION, states.OVALIZATION, PEAK_MOMENT):
                del limits[name]
        return limits


def section_forces(structure: Structure, state: State) -> tuple[Array, Array, Array, Array]:
    """Return each point's axial force, and the magnitudes of its shear, torsion and reaction."""
    forces = state.forces
    rise = forces[:, 1, BENDING] - forces[:, 0, BENDING]
    shear = np.hypot(*rise.T) / (structure.frame.lengths * (POINTS[1] - POINTS[0]))
    force = (forces[:, 0, STRETCH] + forces[:, 1, STRETCH]) / 2
    # A few millinewtons per meter are what rounding leaves of no reaction.
    reaction = np.hypot(forces[:, :, 5], forces[:, :, 6]).round(2)
    return force.repeat(2), shear.repeat(2), np.abs(forces[:, :, TWIST]).ravel(), reaction.ravel()
