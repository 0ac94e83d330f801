package org.shoal.postprocess.bodies;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.shoal.model.blob.Body;

/** Places several animals in one blob, by Levenberg-Marquardt on an {@link Overlay} of their portraits. */
final class BodyFit {
    private static final int PARAMETERS = Overlay.PARAMETERS;
    private static final int MAX_ITERATIONS = 12;

    /** An iteration that gains fewer nats than this is the last. */
    private static final double CONVERGED_NATS = 0.1;

    /** How far a pose is expected from where it starts: in body lengths, radians, and bend from straight. */
    private static final double PLACE_SPREAD = 0.12;

    private static final double ANGLE_SPREAD = 0.5;
    private static final double BEND_SPREAD = 0.2;

    /** What another arrangement must gain, in nats, to replace the one that follows from the frame before. */
    static final double REARRANGEMENT_NATS = 2;

    private final Overlay overlay;
    private final double[] stiffness;

    /** @param mismatch between the blob and the bodies drawn over it, in nats */
    record Fit(Pose[] poses, double mismatch) {}

    BodyFit(Overlay overlay, Body body) {
        this.overlay = overlay;
        double place = Math.pow(overlay.step() / (PLACE_SPREAD * body.length()), 2);
        stiffness = new double[] {place, place, 1 / (ANGLE_SPREAD * ANGLE_SPREAD), 1 / (BEND_SPREAD * BEND_SPREAD)};
    }

    /** The nearest arrangement that fits. Poses from {@code known} on are not known, and start on what is unexplained. */
    Fit from(Pose[] start, int known) {
        Pose[] poses = start.clone();
        for (int body = known; body < poses.length; body++) {
            overlay.draw(poses);
            poses[body] = overlay.unexplained(body, true).centre();
        }
        return descend(poses);
    }

    /** Tries each body where the others leave most unexplained, both ways round, and keeps what fits clearly better. */
    Fit rearranged(Fit fit) {
        Fit best = fit;
        for (int body = 0; body < overlay.size(); body++) {
            Pose[] kept = best.poses();
            overlay.draw(kept);
            Pose seed = overlay.unexplained(body, false).centre();
            for (Pose pose : new Pose[] {seed, seed.reversed()}) {
                if (pose.distance(kept[body]) > overlay.step()
                        || Math.abs(Pose.turn(pose.angle(), kept[body].angle())) > ANGLE_SPREAD / 2) {
                    Pose[] start = kept.clone();
                    start[body] = pose;
                    Fit tried = descend(start);
                    best = tried.mismatch() + REARRANGEMENT_NATS < best.mismatch() ? tried : best;
                }
            }
        }
        return best;
    }

    private Fit descend(Pose[] start) {
        Fit best = new Fit(start, overlay.draw(start));
        double cost = best.mismatch() + priorCost(start, start);
        double damping = 0.02;
        int size = start.length * PARAMETERS;
        double[][] normal = new double[size][size];
        double[] gradient = new double[size];
        overlay.linearise(normal, gradient);
        for (int iteration = 0; iteration < MAX_ITERATIONS && damping < 10; iteration++) {
            Pose[] moved = step(best.poses(), start, normal, gradient, damping);
            double mismatch = overlay.draw(moved);
            double gain = cost - mismatch - priorCost(moved, start);
            if (gain > 0) {
                best = new Fit(moved, mismatch);
                cost -= gain;
                damping /= 3;
                normal = new double[size][size];
                gradient = new double[size];
            }
            if (Math.abs(gain) < CONVERGED_NATS) {
                break;
            } else if (gain > 0) {
                overlay.linearise(normal, gradient);
            } else {
                damping = 0.3 + 5 * damping;
            }
        }
        return best;
    }

    private Pose[] step(Pose[] poses, Pose[] start, double[][] lowerNormal, double[] gradient, double damping) {
        double[][] normal = new double[gradient.length][gradient.length];
        double[] pull = gradient.clone();
        for (int i = 0; i < pull.length; i++) {
            for (int j = 0; j < i; j++) {
                normal[i][j] = lowerNormal[i][j];
                normal[j][i] = lowerNormal[i][j];
            }
            normal[i][i] = (lowerNormal[i][i] + stiffness[i % PARAMETERS]) * (1.001 + damping);
            pull[i] -=
                    stiffness[i % PARAMETERS] * offsets(poses[i / PARAMETERS], start[i / PARAMETERS])[i % PARAMETERS];
        }
        double[] change = new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false))
                .getSolver()
                .solve(new ArrayRealVector(pull, false))
                .toArray();
        Pose[] moved = new Pose[poses.length];
        Arrays.setAll(
                moved,
                body -> new Pose(
                        poses[body].x() + change[body * PARAMETERS] * overlay.step(),
                        poses[body].y() + change[body * PARAMETERS + 1] * overlay.step(),
                        poses[body].angle() + change[body * PARAMETERS + 2],
                        poses[body].bend() + change[body * PARAMETERS + 3]));
        return moved;
    }

    private double priorCost(Pose[] poses, Pose[] start) {
        double cost = 0;
        for (int body = 0; body < poses.length; body++) {
            double[] offsets = offsets(poses[body], start[body]);
            for (int p = 0; p < PARAMETERS; p++) {
                cost += stiffness[p] * offsets[p] * offsets[p] / 2;
            }
        }
        return cost;
    }

    private double[] offsets(Pose pose, Pose start) {
        return new double[] {
            (pose.x() - start.x()) / overlay.step(),
            (pose.y() - start.y()) / overlay.step(),
            pose.angle() - start.angle(),
            pose.bend()
        };
    }
}
