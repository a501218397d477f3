"""One pipe of every material and shape, and seeded ordinary sites for them."""

import zlib
from dataclasses import replace

import numpy as np

import culvertjoints as cj
from tests.samples import PROFILE_WALL

NAMES = {
    "concrete": "36 in RCP class III",
    "ellipse": "38 x 60 HERCP class III",
    "tall ellipse": "48 in equivalent VERCP class III",
    "concrete arch": "44 in span RC arch class III",
    "clay": "12 in VCP extra strength",
    "steel": "48 in CSP 14 ga double riveted",
    "aluminum": "36 in CAP 12 ga",
    "pipe-arch": "57 x 38 CSPA 12 ga",
    "rib": "36 in spiral rib steel 14 ga",
    "pvc": "12 in PVC SDR 35",
    "hdpe by name": "36 in HDPE",
    "pp by name": "30 in PP",
}
PIPES = {key: cj.standard_pipe(name) for key, name in NAMES.items()}
PIPES["plain concrete"] = replace(cj.standard_pipe("18 in NRCP"), bearing_strength="3300 lbf/ft")
PIPES["profile wall"] = replace(PROFILE_WALL, flexural_rigidity="300 kN*m^2", length="20 ft")


def of_type(pipe_type):
    return {key for key, pipe in PIPES.items() if isinstance(pipe, pipe_type)}


RIGID, METAL = of_type(cj.RigidPipe), of_type(cj.CorrugatedMetalPipe)
PLASTIC = of_type(cj.ThermoplasticPipe)
BY_NAME = {"hdpe by name", "pp by name"}
FLEXIBLE = METAL | PLASTIC


def random_for(*words):
    """A generator whose seed follows from some words, so that a failure repeats."""
    return np.random.default_rng(zlib.crc32(" ".join(map(str, words)).encode()))


def feet(random, low, high):
    return cj.Q(round(random.uniform(low, high), 1), "ft")


def ratios(result):
    return {name: float(check.ratio) for name, check in result.checks.items()}
