package org.shoal.postprocess.posture;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.shoal.model.posture.Spine;

/** What a front looks like: a linear model on how the two halves of a body differ. */
record HeadTailClassifier(double[] weights) {
    private static final int FEATURES = Spine.LOOKS + 1;
    private static final int MIN_EXAMPLES = 20;

    /** A look counts only if it gives this share of the examples that it has not seen their label. */
    private static final double MIN_HELD_OUT_ACCURACY = 0.68;

    /** Examples are held out in this many runs, since neighbours in time are nearly the same. */
    private static final int CROSS_VALIDATION_FOLDS = 6;

    private static final double RIDGE_PENALTY = 0.05;

    /** @param firstLeads whether the spine's first end is the front */
    record Example(Spine spine, boolean firstLeads) {}

    /** The examples are in the order of time. Empty if they show no difference between front and rear. */
    static Optional<HeadTailClassifier> learn(List<Example> examples) {
        if (examples.size() < MIN_EXAMPLES) {
            return Optional.empty();
        }
        List<double[]> leading = examples.stream()
                .map(one -> features(one.spine, one.firstLeads ? 1 : -1))
                .toList();
        IntFunction<List<double[]>> half = parity -> IntStream.range(0, leading.size())
                .filter(at -> at * CROSS_VALIDATION_FOLDS / leading.size() % 2 == parity)
                .mapToObj(leading::get)
                .toList();
        long right = IntStream.range(0, 2)
                .mapToLong(parity -> {
                    HeadTailClassifier look = fit(half.apply(parity));
                    return half.apply(1 - parity).stream()
                            .filter(features -> look.score(features) > 0)
                            .count();
                })
                .sum();
        return right >= MIN_HELD_OUT_ACCURACY * leading.size() ? Optional.of(fit(leading)) : Optional.empty();
    }

    /** The log odds that the spine's first end is the front. */
    double logOdds(Spine spine) {
        return score(features(spine, 1));
    }

    private double score(double[] features) {
        double sum = 0;
        for (int at = 0; at < FEATURES; at++) {
            sum += weights[at] * features[at];
        }
        return sum;
    }

    /** Fisher's discriminant between the examples and the same turned round. */
    private static HeadTailClassifier fit(List<double[]> leading) {
        double[][] moments = new double[FEATURES][FEATURES];
        double[] mean = new double[FEATURES];
        for (double[] features : leading) {
            for (int row = 0; row < FEATURES; row++) {
                mean[row] += features[row] / leading.size();
                for (int column = 0; column < FEATURES; column++) {
                    moments[row][column] += features[row] * features[column] / leading.size();
                }
            }
        }
        for (int row = 0; row < FEATURES; row++) {
            moments[row][row] += RIDGE_PENALTY * moments[row][row] + 1e-3;
            for (int column = 0; column < FEATURES; column++) {
                moments[row][column] -= mean[row] * mean[column];
            }
        }
        return new HeadTailClassifier(new LUDecomposition(new Array2DRowRealMatrix(moments, false))
                .getSolver()
                .solve(new ArrayRealVector(mean, false))
                .mapMultiply(2)
                .toArray());
    }

    private static double[] features(Spine spine, int sign) {
        double[] features = new double[FEATURES];
        for (int at = 0; at < Spine.LOOKS; at++) {
            features[at] = sign * Math.max(-1, Math.min(1, spine.looks()[at]));
        }
        double wisps = spine.first().line().length() - spine.last().line().length();
        features[Spine.LOOKS] = sign * wisps / (Math.abs(wisps) + spine.radius());
        return features;
    }
}
