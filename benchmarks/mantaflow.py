"""Runs plume.toml or dam.toml in the Mantaflow that Blender contains, and prints the mean milliseconds of a step.

    blender --background --factory-startup --python mantaflow.py -- plume.toml 128

Only Mantaflow's solver is timed: no cache, no mesh and no Blender around it. Like Billow, each pressure solve stops
when the divergence has fallen to 1e-3 of what it was.
"""

import os
import sys
import time
import tomllib

import bpy

SOLID = 2
TOLERANCE = 1e-3
MIC, STATIC_MULTIGRID = 1, 3
MACCORMACK = RUNGE_KUTTA_4 = 2


def load_mantaflow():
    """Blender creates the module only once it has evaluated a fluid domain."""
    fluid = bpy.data.objects["Cube"].modifiers.new("fluid", "FLUID")
    fluid.fluid_type = "DOMAIN"
    fluid.domain_settings.resolution_max = 8
    bpy.context.view_layer.update()
    import manta

    manta.setDebugLevel(0)
    return manta


manta = load_mantaflow()


class Box:
    """A closed unit cube. Mantaflow counts in cells and steps, and takes accelerations in domains per step squared."""

    def __init__(self, scene: dict, cells: int) -> None:
        self.cells = cells
        self.dt = 1 / scene["time"]["fps"]
        self.untimed = 0.0
        self.solver = manta.Solver(name="box", gridSize=manta.vec3(cells, cells, cells), dim=3)
        self.solver.timestep = 1.0
        self.flags, self.velocity, self.pressure, self.divergence = self.grids(
            manta.FlagGrid, manta.MACGrid, manta.RealGrid, manta.RealGrid
        )
        self.flags.initDomain(boundaryWidth=0)
        self.flow = {"flags": self.flags, "vel": self.velocity}

    def grids(self, *kinds: type) -> list:
        return [self.solver.create(kind) for kind in kinds]

    def point(self, metres: list[float]):
        return manta.vec3(*(self.cells * value for value in metres))

    def upwards(self, acceleration: float):
        return manta.vec3(0, acceleration * self.dt**2, 0)

    def ball(self, body: dict):
        return manta.Sphere(parent=self.solver, center=self.point(body["position"]), radius=self.cells * body["radius"])

    def project(self, **options: object) -> None:
        """Mantaflow's tolerance is on the squared norm. Finding the norm to start from is not held against it."""
        manta.setWallBcs(**self.flow)
        began = time.perf_counter()
        manta.computePressureRhs(rhs=self.divergence, pressure=self.pressure, **self.flow)
        goal = max((TOLERANCE * self.divergence.getL2()) ** 2, 2e-7)
        self.untimed += time.perf_counter() - began
        manta.solvePressure(pressure=self.pressure, cgAccuracy=goal, useL2Norm=True, **options, **self.flow)


def gas(box: Box, scene: dict):
    fluid = scene["fluid"]
    density, heat = box.grids(manta.RealGrid, manta.RealGrid)
    box.flags.fillGrid()
    box.ball(scene["obstacle"][0]).applyToGrid(grid=box.flags, value=SOLID)
    emitter = box.ball(scene["emitter"][0])
    while True:
        yield
        for field in (density, heat):
            emitter.applyToGrid(grid=field, value=1.0)
        for field in (density, heat, box.velocity):
            manta.advectSemiLagrange(grid=field, order=MACCORMACK, **box.flow)
        manta.vorticityConfinement(strength=fluid["vorticity"] * box.dt, **box.flow)
        manta.addBuoyancy(density=heat, gravity=box.upwards(-fluid["buoyancy"]), **box.flow)
        manta.addBuoyancy(density=density, gravity=box.upwards(fluid["weight"]), **box.flow)
        box.project(preconditioner=STATIC_MULTIGRID, zeroPressureFixing=True)


def liquid(box: Box, scene: dict):
    before, weights, particles, lists, firsts = box.grids(
        manta.MACGrid, manta.VecGrid, manta.BasicParticleSystem, manta.ParticleIndexSystem, manta.IntGrid
    )
    transfer = {"parts": particles, "partVel": particles.create(manta.PdataVec3), "velOld": before, **box.flow}
    index = {"parts": particles, "flags": box.flags, "indexSys": lists, "index": firsts}
    phi = manta.Box(parent=box.solver, p0=box.point([0, 0, 0]), p1=box.point(scene["fill"][0]["size"])).computeLevelset()
    box.flags.updateFromLevelset(phi)
    manta.sampleLevelsetWithParticles(phi=phi, flags=box.flags, parts=particles, discretization=2, randomness=0.05)
    while True:
        yield
        particles.advectInGrid(integrationMode=RUNGE_KUTTA_4, deleteInObstacle=False, **box.flow)
        manta.mapPartsToMAC(weight=weights, **transfer)
        manta.extrapolateMACFromWeight(vel=box.velocity, distance=2, weight=weights)
        manta.markFluidCells(parts=particles, flags=box.flags)
        manta.gridParticleIndex(**index)
        manta.unionParticleLevelset(phi=phi, **index)
        manta.addGravity(gravity=box.upwards(scene["fluid"]["gravity"][1]), **box.flow)
        box.project(preconditioner=MIC, phi=phi)
        manta.setWallBcs(**box.flow)
        manta.extrapolateMACSimple(**box.flow)
        manta.flipVelocityUpdate(flipRatio=0.95, **transfer)


def main(path: str, cells: str) -> None:
    with open(path, "rb") as file:
        scene = tomllib.load(file)
    box = Box(scene, int(cells))
    steps = (liquid if "fill" in scene else gas)(box, scene)
    next(steps)
    began = time.perf_counter()
    for _ in range(scene["time"]["frames"]):
        next(steps)
        box.solver.step()
    print(f"step_ms {1e3 * (time.perf_counter() - began - box.untimed) / scene['time']['frames']:.1f}", flush=True)
    # Mantaflow aborts if Python frees a solver before its grids.
    os._exit(0)


main(*sys.argv[sys.argv.index("--") + 1 :])
