package org.shoal.segmenter.spine;

import java.util.Arrays;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Spine;

/**
 * Follows a ridge of the frame on from a trunk's end, also where it is too faint for the mask.
 *
 * @param body the body's contrast in the shading, which is negative for a light animal
 */
record Wisps(Shading shading, float radius, float body) {
    /** A ridge must stand out from both its flanks by this many grey levels, and by the second share of the body's contrast. */
    private static final float NOISE = 4;

    private static final float FAINT = 0.05f;

    /** On a rough floor it must also exceed the usual difference between its two sides, which counts up to the second share of the body's contrast. */
    private static final float CLEAR = 1;

    private static final float ROUGHEST = 0.15f;
    private static final int LINES_IN_NOISE = 3;

    /** Below this many times that difference a ridge may be noise, which is followed for no more than the second number of steps. */
    private static final float CERTAIN = 2;

    private static final int MOST_DOUBTFUL = 2;

    /** The turns at which a wisp may leave its trunk: none, and 30 and 55 degrees either way. It must be darker by the last share of the body's contrast. */
    private static final float[] COS = {1, 0.866f, 0.866f, 0.574f, 0.574f};

    private static final float[] SIN = {0, 0.5f, -0.5f, 0.819f, -0.819f};
    private static final float ASIDE = 0.08f;

    /** A ridge that grows by this factor, and by the second share of the body's contrast, is something else. */
    private static final float GROWTH = 1.3f;

    private static final float OTHER = 0.25f;

    /** In radii: a step, the distance of a ridge's flanks, and where its breadth is measured. */
    private static final float STEP = 0.7f;

    private static final float FLANK = 0.8f;
    private static final float SHOULDER = 0.27f;
    private static final int MAX_STEPS = 24;

    /** From a point of the frame, in a direction of length 1. */
    Spine.Wisp follow(float startX, float startY, float firstCos, float firstSin) {
        float step = Math.max(2.5f, STEP * radius);
        float spacing = Math.max(1, radius / 12);
        int aside = (int) Math.ceil(0.6f * step / spacing);
        int flank = Math.round(Math.max(3, FLANK * radius) / spacing);
        float[] profile = new float[2 * (aside + flank) + 1];
        float[] xy = new float[2 * (MAX_STEPS + 2)];
        xy[0] = startX;
        xy[1] = startY;
        int ray = departure(startX, startY, firstCos, firstSin, 1.5f * step);
        float cos = firstCos * COS[ray] - firstSin * SIN[ray];
        float sin = firstSin * COS[ray] + firstCos * SIN[ray];
        int doubtful = 0;
        float weakest = Math.max(NOISE, FAINT * Math.abs(body));
        float before = Math.abs(body);
        float breadth = 0;
        float roughness = 0;
        int steps = 0;
        while (steps < MAX_STEPS) {
            float x = xy[2 * steps] + step * cos;
            float y = xy[2 * steps + 1] + step * sin;
            Arrays.fill(profile, 0);
            int lines = steps > 0 && roughness > steps * NOISE / 2 ? LINES_IN_NOISE : 1;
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
            roughness += Math.min(ROUGHEST * Math.abs(body), Math.abs(profile[0] - profile[profile.length - 1]));
            if (ridge < Math.max(weakest, CLEAR * roughness / (steps + 1))
                    || ridge > GROWTH * before + OTHER * Math.abs(body)) {
                break;
            }
            doubtful = ridge < CERTAIN * roughness / (steps + 1) ? doubtful + 1 : 0;
            if (doubtful > MOST_DOUBTFUL) {
                steps--;
                break;
            }
            if (steps == 0) {
                int shoulder = Math.max(1, Math.round(SHOULDER * radius / spacing));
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
        for (int ray = 0; ray < COS.length; ray++) {
            float share = shading.at(
                                    x + reach * (cos * COS[ray] - sin * SIN[ray]),
                                    y + reach * (sin * COS[ray] + cos * SIN[ray]))
                            / body
                    + (ray == 0 ? ASIDE : 0);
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
