"""Runs the Python lines of a page of the manual on a result, and prints how many frames each reader has loaded."""

import pathlib
import sys

import movement.io.load_poses
import numpy
import trajectorytools

page, result = sys.argv[1:]
lines = pathlib.Path(page).read_text().split("```python\n")[1].split("```")[0]
names = {"pathlib": pathlib, "movement": movement, "numpy": numpy, "trajectorytools": trajectorytools}
exec(lines.replace('"session_tank"', repr(result)), names)
print(len(names["arrays"]["trajectories"]), names["poses"].sizes["time"], len(names["tracks"].s))
