"""Reads a trajectories.h5 that has positions in some frames only, and prints which, and the last position."""
import sys

import h5py
import numpy as np

with h5py.File(sys.argv[1]) as file:
    found = file["sources"][:, -1] > 0
    assert (np.isfinite(file["trajectories"][:, -1, 0]) == found).all()
    assert (np.isfinite(file["midlines"][:, -1, -1, 1]) == found).all()
    assert file["midlines"].id.get_num_chunks() > 64, "The tree of chunks should have several levels."
    edges = np.flatnonzero(np.diff(found, prepend=False, append=False))
    print(edges.reshape(-1, 2).tolist(), "ending at", file["trajectories"][-1, -1].tolist())
