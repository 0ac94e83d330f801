package org.shoal.training.cascade;

import java.util.List;
import org.shoal.model.cascade.Votes;
import org.shoal.settings.AccumulationSettings;
import org.shoal.settings.NetworkSettings;
import org.shoal.settings.Optimiser;
import org.shoal.settings.Settings;

/** Votes and settings for worked examples. */
final class Fixtures {
    private Fixtures() {}

    /** A fragment of which this many images go to one of three identities, and none elsewhere. */
    static Votes all(int images, int identity, double certainty) {
        int[] frequencies = new int[3];
        frequencies[identity] = images;
        return new Votes(frequencies, certainty);
    }

    static Votes sure(int identity) {
        return all(10, identity, 0.9);
    }

    /** The paper's thresholds. */
    static AccumulationSettings paper() {
        return Settings.parse("").cascade().accumulation();
    }

    /** A network whose first step takes its weights beyond the range of a float. */
    static NetworkSettings diverging() {
        return new NetworkSettings(List.of(), Optimiser.SGD, 1e39, 50, 100, 0.1);
    }
}
