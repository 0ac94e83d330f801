"""Prints the IDF1 that py-motmetrics gives a file in MOTChallenge's format, against a truth.csv and within a radius."""

import sys

import motmetrics
import numpy
import pandas

tracks, truth, radius = motmetrics.io.loadtxt(sys.argv[1], fmt="mot16"), pandas.read_csv(sys.argv[2]), float(sys.argv[3])
accumulator = motmetrics.MOTAccumulator()
for frame, true in truth.groupby("frame"):
    boxes = tracks.loc[frame + 1]
    centres = boxes[["X", "Y"]].to_numpy() + boxes[["Width", "Height"]].to_numpy() / 2
    distances = numpy.linalg.norm(true[["x", "y"]].to_numpy()[:, None] - centres, axis=2)
    accumulator.update(true["id"], boxes.index, numpy.where(distances <= radius, distances, numpy.nan), frameid=frame)
print(motmetrics.metrics.create().compute(accumulator, metrics=["idf1"])["idf1"].iloc[0])
