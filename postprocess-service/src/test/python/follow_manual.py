"""Runs the Python lines of a page of the manual on a result, and prints what each reader has loaded and each writer has saved."""

import os
import pathlib
import sys

import pynwb
import sleap_io

page, result = sys.argv[1:]
blocks = [block.split("```")[0] for block in pathlib.Path(page).read_text().split("```python\n")[1:]]
os.chdir(result)
names = {}
exec("".join(blocks).replace('"session_tank"', repr(result)), names)
print(len(names["arrays"]["trajectories"]), names["poses"].sizes["time"], len(names["tracks"].s))

files = sorted(pathlib.Path().glob("*.nwb"))
with pynwb.NWBHDF5IO(files[0]) as file:
    series = file.read().processing["behavior"]["PoseEstimation"].pose_estimation_series["centroid"]
    print("NWB has", len(files), "animals of", series.data.shape)
labels = sleap_io.load_analysis_h5("tank.analysis.h5")
print("SLEAP has", len(labels.tracks), "tracks in", len(labels), "frames")
