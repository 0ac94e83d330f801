package org.shoal.segmenter.midline;

import java.util.Arrays;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Spine;

/**
 * Follows a ridge of the frame on from a trunk's end, also where it is too faint for the mask.
 *
 * @param body the body's contrast in the shading, which is negative for a light animal
 */
record TailTracing(Shading shading, float radius, float body) {

    /** A ridge must stand out from both its flanks by this many grey levels. */
    private static final float MIN_RIDGE_LEVELS = 4;

    /** It must also stand out by this share of the body's contrast. */
    private static final float MIN_RIDGE_CONTRAST_SHARE = 0.05f;

    /** On a rough floor it must also exceed the usual difference between its two sides by this factor. */
    private static final float MIN_ROUGHNESS_RATIO = 1;

    /** That difference counts up to this share of the body's contrast. */
    private static final float MAX_ROUGHNESS_CONTRAST_SHARE = 0.15f;

    private static final int LINES_IN_NOISE = 3;

    /** Below this many times that difference, a ridge may be noise. */
    private static final float SURE_ROUGHNESS_RATIO = 2;

    /** A ridge that may be noise is followed for at most this many steps. */
    private static final int MAX_DOUBTFUL_STEPS = 2;

    /** The turns at which a tail may leave the body: none, and 30 and 55 degrees either way. */
    private static final float[] TURN_COSINES = {1, 0.866f, 0.866f, 0.574f, 0.574f};

    private static final float[] TURN_SINES = {0, 0.5f, -0.5f, 0.819f, -0.819f};

    /** A tail that turns must be darker by this share of the body's contrast. */
    private static final float TURN_CONTRAST_SHARE = 0.08f;

    /** A ridge that grows by this factor may be something else. */
    private static final float MAX_GROWTH_RATIO = 1.3f;

    /** It is something else if it also grows by this share of the body's contrast. */
    private static final float MAX_GROWTH_CONTRAST_SHARE = 0.25f;

    /** The length of a step. */
    private static final float STEP_RADII = 0.7f;

    /** The distance of a ridge's flanks. */
    private static final float FLANK_RADII = 0.8f;

    /** Where a ridge's breadth is measured. */
    private static final float SHOULDER_RADII = 0.27f;

    private static final int MAX_STEPS = 24;

    /** From a point of the frame, in a direction of length 1. */
    Spine.Wisp follow(float startX, float startY, float firstCos, float firstSin) {
        float step = Math.max(2.5f, STEP_RADII * radius);
        float spacing = Math.max(1, radius / 12);
        int aside = (int) Math.ceil(0.6f * step / spacing);
        int flank = Math.round(Math.max(3, FLANK_RADII * radius) / spacing);
        float[] profile = new float[2 * (aside + flank) + 1];
        float[] xy = new float[2 * (MAX_STEPS + 2)];
        xy[0] = startX;
        xy[1] = startY;
        int ray = departure(startX, startY, firstCos, firstSin, 1.5f * step);
        float cos = firstCos * TURN_COSINES[ray] - firstSin * TURN_SINES[ray];
        float sin = firstSin * TURN_COSINES[ray] + firstCos * TURN_SINES[ray];
        int doubtful = 0;
        float weakest = Math.max(MIN_RIDGE_LEVELS, MIN_RIDGE_CONTRAST_SHARE * Math.abs(body));
        float before = Math.abs(body);
        float breadth = 0;
        float roughness = 0;
        int steps = 0;
        while (steps < MAX_STEPS) {
            float x = xy[2 * steps] + step * cos;
            float y = xy[2 * steps + 1] + step * sin;
            Arrays.fill(profile, 0);
            int lines = steps > 0 && roughness > steps * MIN_RIDGE_LEVELS / 2 ? LINES_IN_NOISE : 1;
            for (int line = 0; line < lines; line++) {
                float ahead = (line - (lines - 1) / 2f) * step / 2;
                for (int at = 0; at < profile.length; at++) {
                    float off = (at - aside - flank) * spacing;
                    profile[at] += Math.signum(body)
                            / lines
                            * shading.at(x + ahead * cos - off * sin, y + ahead * sin + off * cos);
                }
            }
            int best = crest(profile, flank);
            float ridge = ridge(profile, best, flank);
            roughness += Math.min(
                    MAX_ROUGHNESS_CONTRAST_SHARE * Math.abs(body), Math.abs(profile[0] - profile[profile.length - 1]));
            if (ridge < Math.max(weakest, MIN_ROUGHNESS_RATIO * roughness / (steps + 1))
                    || ridge > MAX_GROWTH_RATIO * before + MAX_GROWTH_CONTRAST_SHARE * Math.abs(body)) {
                break;
            }
            doubtful = ridge < SURE_ROUGHNESS_RATIO * roughness / (steps + 1) ? doubtful + 1 : 0;
            if (doubtful > MAX_DOUBTFUL_STEPS) {
                steps--;
                break;
            }
            if (steps == 0) {
                int shoulder = Math.max(1, Math.round(SHOULDER_RADII * radius / spacing));
                breadth = 1 - (profile[best] - (profile[best - shoulder] + profile[best + shoulder]) / 2) / ridge;
            }
            float curve = 2 * profile[best] - profile[best - 1] - profile[best + 1];
            float fine = curve > 0
                    ? Math.max(-0.5f, Math.min(0.5f, (profile[best + 1] - profile[best - 1]) / (2 * curve)))
                    : 0;
            float off = (best + fine - aside - flank) * spacing;
            steps++;
            xy[2 * steps] = x - off * sin;
            xy[2 * steps + 1] = y + off * cos;
            float turn = 0.7f * off / step;
            float norm = (float) Math.sqrt(1 + turn * turn);
            float turned = (cos - turn * sin) / norm;
            sin = (sin + turn * cos) / norm;
            cos = turned;
            before = ridge;
        }
        // It ends somewhere within the step that failed.
        float rest = steps == 0 ? 0 : step / 4;
        xy[2 * steps + 2] = xy[2 * steps] + rest * cos;
        xy[2 * steps + 3] = xy[2 * steps + 1] + rest * sin;
        return new Spine.Wisp(new Line(Arrays.copyOf(xy, 2 * steps + 4)).spaced(Spine.Wisp.POINTS), breadth);
    }

    private int departure(float x, float y, float cos, float sin, float reach) {
        int best = 0;
        float darkest = Float.NEGATIVE_INFINITY;
        for (int ray = 0; ray < TURN_COSINES.length; ray++) {
            float share = shading.at(
                                    x + reach * (cos * TURN_COSINES[ray] - sin * TURN_SINES[ray]),
                                    y + reach * (sin * TURN_COSINES[ray] + cos * TURN_SINES[ray]))
                            / body
                    + (ray == 0 ? TURN_CONTRAST_SHARE : 0);
            best = share > darkest ? ray : best;
            darkest = Math.max(darkest, share);
        }
        return best;
    }

    private static int crest(float[] profile, int flank) {
        int best = profile.length / 2;
        for (int at = flank; at < profile.length - flank; at++) {
            best = ridge(profile, at, flank) > ridge(profile, best, flank) ? at : best;
        }
        return best;
    }

    private static float ridge(float[] profile, int at, int flank) {
        return profile[at] - Math.max(profile[at - flank], profile[at + flank]);
    }
}
