"""Random streams that depend on the study's seed and on names alone, never on workers, batches or a pier's row."""

import hashlib
import json

import numpy as np


def stream(seed: int, *names: str | int) -> np.random.Generator:
    return np.random.default_rng(int.from_bytes(hashlib.sha256(json.dumps([seed, *names]).encode()).digest()))
