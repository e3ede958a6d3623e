"""``python -m benchmarks [NAME ...]`` runs the benchmarks, or those named, and prints one Markdown table."""

import importlib
import pkgutil
import sys
import tempfile
from pathlib import Path

import benchmarks

names = [module.name[6:] for module in pkgutil.iter_modules(benchmarks.__path__) if module.name.startswith("bench_")]
if unknown := set(sys.argv[1:]) - set(names):
    sys.exit(f"No benchmark is named {', '.join(sorted(unknown))}. There are: {', '.join(names)}")
print("| Measured | pierfit | Peer | Ratio | Agreement |\n|---|---|---|---|---|")
for name in sys.argv[1:] or names:
    with tempfile.TemporaryDirectory() as folder:
        for row in importlib.import_module(f"benchmarks.bench_{name}").run(Path(folder)):
            print(f"| {' | '.join(row)} |", flush=True)
