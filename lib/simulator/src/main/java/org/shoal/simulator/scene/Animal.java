package org.shoal.simulator.scene;

import java.util.SplittableRandom;

/**
 * One animal's place and pose, what lasts of its looks, and what passes. The passing sheen is as strong as the
 * lasting marks, and a change of depth scales the body by as much as individuals differ.
 */
final class Animal {
    private static final double SIZE_SPREAD = 0.02;
    private static final double TONE_SPREAD = 0.012;
    private static final double MARK_CONTRAST = 0.03;
    private static final double SHEEN_CONTRAST = 0.03;

    final Species species;
    double x;
    double y;
    double heading;
    double turn;
    double speed;

    /** How much larger than usual the camera sees it. */
    double magnification = 1;

    private final double ownLength;
    private final double ownWidth;
    private final double ownTone;
    private final double marksStrength;
    private final Pattern marks;
    private final Pattern sheen;
    private double depth;
    private double roll;
    private double hunch;
    private double beat;

    Animal(Species species, double distinctness, SplittableRandom random) {
        this.species = species;
        ownLength = species.length() * Math.exp(distinctness * SIZE_SPREAD * random.nextGaussian());
        ownWidth = species.width() * Math.exp(distinctness * SIZE_SPREAD * random.nextGaussian());
        ownTone = distinctness * TONE_SPREAD * random.nextGaussian();
        marksStrength = distinctness * MARK_CONTRAST;
        marks = new Pattern(random);
        sheen = new Pattern(random);
        depth = random.nextGaussian();
    }

    /** One step of a random walk that keeps unit variance, and renews this share of it. */
    static double wander(double value, double share, SplittableRandom random) {
        return Math.sqrt(1 - share) * value + Math.sqrt(share) * random.nextGaussian();
    }

    /** Lets the passing looks change by one frame. */
    void age(SplittableRandom random) {
        sheen.drift(0.04, random);
        depth = wander(depth, 0.01, random);
        roll = wander(roll, 0.06, random);
        hunch = wander(hunch, 0.04, random);
        beat += 0.4 + 0.25 * speed;
    }

    double length() {
        return magnification * ownLength * Math.exp(SIZE_SPREAD * depth - species.squash() * hunch);
    }

    double width() {
        return magnification * ownWidth * Math.exp(SIZE_SPREAD * depth + 0.7 * species.squash() * hunch);
    }

    /** How far the spine is from the straight axis, in pixels, at a share of the way from snout to tail. */
    double spine(double along) {
        double lever = along - 0.3;
        double swing = species.tailBeat() * speed * Math.sin(beat - 5 * along);
        return lever * lever * (50 * turn + (lever > 0 ? 2 * swing : 0));
    }

    /** The share of the light that the body takes, at shares of its length and width. */
    double darkness(double along, double across) {
        return Species.along(species.darkness(), along)
                + ownTone
                + marksStrength * marks.at(along, across + 0.06 * roll)
                + SHEEN_CONTRAST * sheen.at(along, across);
    }

    double distanceTo(Animal other) {
        return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
    }

    /** The turn, from -π to π, that would point the animal in a direction. */
    double bearing(double dx, double dy) {
        return Math.IEEEremainder(Math.atan2(dy, dx) - heading, 2 * Math.PI);
    }
}
