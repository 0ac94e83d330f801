"""Fails unless a result's measures, made with no smoothing, equal those of trajectorytools and movement.

    compare_measures.py SESSION
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import trajectorytools as tt
from movement import kinematics
from movement.io import load_poses

session = Path(sys.argv[1])
animals = pd.read_csv(session / "measures/animals.csv")
[group] = pd.read_csv(session / "measures/groups.csv").itertuples()
details = pd.read_csv(session / "trajectories/details.csv")
positions = details[["x", "y"]].to_numpy().reshape(-1, len(animals), 2)
rate = 1 / details.time[len(animals)]


def agree(name, ours, theirs):
    np.testing.assert_allclose(ours, theirs, rtol=1e-4, err_msg=name)
    print(name, "agrees")


# trajectorytools differentiates centrally, and so drops the first and the last frame.
trajectories = tt.Trajectories.from_positions(positions.copy(), interpolate_nans=False)
agree("top_speed", animals.top_speed, rate * trajectories.speed.max(axis=0))
agree("polarisation", group.polarisation, tt.norm(tt.collective.polarization(trajectories.e)).mean())

poses = load_poses.from_numpy(positions.transpose(0, 2, 1)[:, :, None, :], fps=rate).position
length = kinematics.compute_path_length(poses).to_numpy().ravel()
agree("distance", animals.distance, length)
agree("mean_speed", animals.mean_speed, length / float(poses.time[-1]))

# A frame counts for the time until the next, so the last has no weight.
apart = tt.socialcontext.adjacency_matrix(positions[:-1], num_neighbours=len(animals) - 1, mode="distance")
ranked = np.sort(apart, axis=-1)[..., 1:]
agree("nearest_neighbour_distance", animals.nearest_neighbour_distance, ranked[..., 0].mean(axis=0))
agree("mean_neighbour_distance", animals.mean_neighbour_distance, ranked.mean(axis=(0, 2)))
agree("the group's distances", [group.nearest_neighbour_distance, group.mean_neighbour_distance], [ranked[..., 0].mean(), ranked.mean()])
print("pandas reads", list(animals.label), "in", animals.arena[0])
