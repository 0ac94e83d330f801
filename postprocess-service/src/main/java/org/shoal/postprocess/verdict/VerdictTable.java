package org.shoal.postprocess.verdict;

import java.util.stream.Stream;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.Verdict;
import org.shoal.video.FrameRate;

/**
 * Turns a check's faults out of trials into a verdict. Where the trials are a sample, it goes by a lower confidence bound on their rate.
 * That bound is wider the more arenas there are (Bonferroni's correction), so that a plate is doubted by chance no more often than one arena.
 */
final class VerdictTable {
    /** The chance that a check doubts some arena of a video although its true rate is just under the limit. */
    private static final double FALSE_ALARM_CHANCE = 0.025;

    /** An identity or a stretch of time needs a look from this rate, however sound the rest is. */
    private static final double PART_RATE = 0.3;

    /** Such a stretch lasts at least this long. */
    private static final double MIN_STRETCH_SECONDS = 30;

    /** In a short video, this share of it is enough for a stretch of the whole arena. */
    private static final double MIN_STRETCH_SHARE = 0.05;

    private static final double NEVER = 2;

    /**
     * The rates from which a check gives a notice, asks for a look, and spoils the result.
     *
     * @param sampled whether its trials are the sampled frames, and not all
     */
    private record Limits(double notice, double check, double unreliable, boolean sampled) {}

    private final double deviations;
    private final int stretchFrames;
    private final int identityStretchFrames;

    VerdictTable(int arenas, FrameRate rate, int frames) {
        /* The normal distribution's tail beyond z is under exp(-z * z / 2) / 2. */
        this.deviations = Math.sqrt(-2 * Math.log(2 * FALSE_ALARM_CHANCE / arenas));
        this.identityStretchFrames = rate.frames(MIN_STRETCH_SECONDS);
        this.stretchFrames = Math.min(identityStretchFrames, (int) Math.ceil(MIN_STRETCH_SHARE * frames));
    }

    private static Limits limits(FindingCode code) {
        return switch (code) {
            case TRACK_ON_NOTHING -> new Limits(NEVER, 0.025, 0.05, true);
            case STILL_TRACK -> new Limits(NEVER, 0.025, NEVER, true);
            case UNEXPLAINED_MOTION -> new Limits(NEVER, 0.03, 0.1, true);
            case UNSTEADY_SIZE -> new Limits(NEVER, 0.1, 0.25, true);
            case OFF_CENTRE -> new Limits(NEVER, 0.12, 0.2, true);
            case UNTRACKED_ANIMAL, COUNT_TOO_LOW -> new Limits(NEVER, 0.08, 0.15, true);
            case ANIMAL_OUTSIDE -> new Limits(NEVER, 0.08, NEVER, true);
            case OTHER_MOTION -> new Limits(0.3, NEVER, NEVER, true);
            case ANIMAL_LOST, COUNT_TOO_HIGH -> new Limits(NEVER, 0.03, 0.1, false);
            case UNSURE_IDENTITIES -> new Limits(NEVER, 0.02, 0.1, false);
            case HARDLY_SEEN -> new Limits(NEVER, 0.8, NEVER, false);
            case HANDLED -> new Limits(0.002, 0.03, 0.1, false);
            case ARENA_AWAY -> new Limits(0, 0.03, 0.25, false);
            case INTRUSION -> new Limits(0, 0.25, NEVER, false);
            default -> new Limits(0.002, NEVER, NEVER, false);
        };
    }

    boolean isWorthNoting(FindingCode code, Tally.Rate rate) {
        return bound(limits(code), rate) > limits(code).notice;
    }

    /** The share of an arena's positions that a check holds to be wrong or missing. Untracked motion stands for one animal. */
    static double spoilt(FindingCode code, Tally.Rate rate, int animals) {
        return switch (code) {
            case UNTRACKED_ANIMAL -> rate.share() / Math.max(1, animals);
            case COUNT_TOO_LOW -> rate.share() / (animals + 1);
            case UNSTEADY_SIZE, ANIMAL_OUTSIDE, HARDLY_SEEN, INTRUSION -> 0;
            default -> rate.share();
        };
    }

    Verdict verdict(FindingCode code, Tally.Rate rate) {
        Limits limits = limits(code);
        double bound = bound(limits, rate);
        return bound >= limits.unreliable
                ? Verdict.UNRELIABLE
                : bound >= limits.check ? Verdict.CHECK : Verdict.RELIABLE;
    }

    /** One bad identity among many, or ten bad minutes of one or all in a day, need a look but do not spoil the rest. */
    Verdict verdict(FindingCode code, Tally tally) {
        Verdict whole = verdict(code, tally.rate());
        Limits limits = limits(code);
        Stream<Tally.Stretch> stretches = Stream.concat(
                tally.stretches().stream().filter(stretch -> stretch.frames().length() >= stretchFrames),
                tally.identities().stream()
                        .flatMap(identity -> tally.stretchesOf(identity).stream())
                        .filter(stretch -> stretch.frames().length() >= identityStretchFrames));
        boolean badPart = Stream.concat(
                        tally.identities().stream().map(tally::rateOf),
                        stretches.map(Tally.Stretch::rate).filter(part -> spoilt(code, part, 1) > 0))
                .anyMatch(part -> bound(limits, part) >= Math.max(PART_RATE, limits.check));
        return whole == Verdict.RELIABLE && badPart ? Verdict.CHECK : whole;
    }

    private double bound(Limits limits, Tally.Rate rate) {
        return limits.sampled ? rate.lowerBound(deviations) : rate.share();
    }
}
