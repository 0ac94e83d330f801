"""Opens results that have every format with the field's readers, and fails unless all give the same numbers.

    read_outputs.py SESSION...
"""

import json
import pickle
import sys
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import pyarrow.parquet
from movement.io import load_poses
from trajectorytools import Trajectories

KEYS = set(
    """trajectories id_probabilities version height width video_paths frames_per_second body_length estimated_accuracy
    fraction_identified areas setup_points identities_labels identities_groups length_unit silhouette_score
    fragment_connectivity""".split()
)


def plain(value):
    """A value as JSON would hold it."""
    if isinstance(value, (dict, h5py.Group)):
        return {key: plain(value[key]) for key in value}
    if isinstance(value, (list, np.ndarray, h5py.Dataset)):
        return [plain(item) for item in value]
    if isinstance(value, bytes):
        return value.decode()
    return None if value != value else value


def positions(folder, shape):
    """The positions by each reader, shaped (frames, animals, 2)."""
    with h5py.File(folder / "trajectories.h5") as file:
        yield "h5py", file["trajectories"][:]
    yield "numpy", np.load(folder / "trajectories.npy", allow_pickle=True).item()["trajectories"]
    yield "pickle", pickle.loads((folder / "trajectories.pickle").read_bytes())["trajectories"]
    yield "wide csv", pd.read_csv(folder / "trajectories_csv/trajectories.csv").to_numpy()[:, 1:].reshape(shape)
    yield "tidy csv", pd.read_csv(folder / "trajectories_tidy.csv")[["x", "y"]].to_numpy().reshape(shape)
    yield "details", pd.read_csv(folder / "details.csv")[["x", "y"]].to_numpy().reshape(shape)
    yield "parquet", pd.read_parquet(folder / "trajectories.parquet")[["x", "y"]].to_numpy().reshape(shape)
    poses = load_poses.from_dlc_file(folder / "trajectories_dlc.csv").position
    yield "movement", poses.to_numpy()[:, :, 0, :].transpose(0, 2, 1)


def check_midlines(folder):
    with h5py.File(folder / "trajectories.h5") as file:
        if "midlines" not in file:
            return
        midlines, centres = file["midlines"][:], file["trajectories"][:]
    np.testing.assert_allclose(midlines[:, :, 0], centres + [0, -5], atol=0.01)
    np.testing.assert_allclose(midlines[:, :, -1], centres + [0, 7], atol=0.01)
    poses = load_poses.from_dlc_file(folder / "midlines_dlc.csv").position
    assert list(poses.keypoints) == ["nose", "midline_1", "midline_2", "tail"]
    np.testing.assert_allclose(poses.to_numpy().transpose(0, 3, 2, 1), midlines, atol=0.01)
    details = pd.read_csv(folder / "details.csv")
    np.testing.assert_allclose(details[["nose_x", "nose_y"]], midlines[:, :, 0].reshape(-1, 2), atol=0.01)
    np.testing.assert_allclose(details[["length", "bend"]].dropna().drop_duplicates(), [[12, 0]])
    print("The midlines agree")


def check_attributes(folder, expected):
    assert set(expected) == KEYS, set(expected) ^ KEYS
    wanted = {key: plain(expected[key]) for key in KEYS - {"trajectories", "id_probabilities"}}
    column = pyarrow.parquet.read_table(folder / "trajectories.parquet")["x"]
    assert column.null_count == np.isnan(expected["trajectories"][..., 0]).sum()
    metadata = pyarrow.parquet.read_schema(folder / "trajectories.parquet").metadata
    assert json.loads(metadata[b"idtrackerai_attributes"]) == wanted
    assert json.loads((folder / "attributes_tidy.json").read_text()) == wanted
    assert {"areas": wanted["areas"], **json.loads((folder / "trajectories_csv/attributes.json").read_text())} == wanted
    with h5py.File(folder / "trajectories.h5") as file:
        found = {key: plain(file[key] if key in file else file.attrs.get(key)) for key in wanted}
        assert found == {**wanted, "length_unit": wanted["length_unit"] or -1}, found
        np.testing.assert_array_equal(file["id_probabilities"], expected["id_probabilities"], strict=True)
        np.testing.assert_array_equal(file["sources"][:] == 0, np.isnan(expected["trajectories"][..., 0]))


def check(session):
    check_midlines(session / "trajectories")
    folder = session / "trajectories"
    expected = np.load(folder / "trajectories.npy", allow_pickle=True).item()
    truth = expected["trajectories"]
    check_attributes(folder, expected)
    readers = 0
    for name, found in positions(folder, truth.shape):
        np.testing.assert_allclose(found, truth, rtol=0, atol=1e-3, err_msg=name, strict=True)
        readers += 1
    # trajectorytools fills gaps, and drops the first and the last frame.
    known = np.isfinite(truth[1:-1])
    for path in session, folder / "trajectories.h5", folder / "trajectories.npy", folder / "trajectories_csv":
        loaded = Trajectories.from_idtrackerai(path)
        np.testing.assert_allclose(loaded.s[known], truth[1:-1][known], rtol=0, atol=1e-3, err_msg=str(path))
        assert loaded.params["frame_rate"] == expected["frames_per_second"]
        readers += 1
    frames, animals, _ = truth.shape
    print(f"{session.name}: {readers} readers agree on {frames} frames of {animals}, ending at {truth[-1, -1].tolist()}")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        check(Path(argument))
