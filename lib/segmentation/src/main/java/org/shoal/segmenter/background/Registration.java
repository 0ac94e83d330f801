package org.shoal.segmenter.background;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Shift;
import org.shoal.model.math.Statistics;
import org.shoal.model.math.Vectors;
import org.shoal.video.Luma;

/**
 * Small patches of the arena's sharpest structure, by which a frame's shift is found.
 *
 * <p>Each is compared by its normalised correlation, so light does not matter, and most must agree, so a resting
 * animal that walks off does not take the view with it. A frame costs a few thousand pixels, whatever its size.
 */
final class Registration {
    /** The picture is cut into this many cells a side, with at most one landmark in each. */
    private static final int CELLS_PER_SIDE = 8;

    /** With fewer, the structure may all belong to one animal. */
    static final int MIN_LANDMARKS = 14;

    /** This many are enough in a picture that has no animal. */
    static final int MIN_LANDMARKS_WITHOUT_ANIMALS = 6;

    private static final int MAX_LANDMARKS = 28;

    /** A patch has this many points a side. They are spaced so that it spans a fortieth of the picture. */
    private static final int PATCH_SIDE_POINTS = 10;

    private static final int POINTS_ACROSS_PICTURE = 400;
    private static final int TRIES_ACROSS_CELL = 6;

    /** The least standard deviation of a patch, in grey levels. Fainter structure does no harm when it moves. */
    private static final double MIN_PATCH_DEVIATION = 5;

    /** The correlation from which a landmark counts as found. */
    private static final double MIN_CORRELATION = 0.75;

    /** The share of landmarks that must be found for a shift to be believed. */
    private static final double MIN_FOUND_SHARE = 0.55;

    /** A knock is looked for this far, in spacings: an eighth of the picture. */
    private static final int SEARCH_SPACINGS = 50;

    private static final int SEARCH_LANDMARKS = 12;
    private static final int SEARCH_CANDIDATES = 6;

    /** Losing this share of the landmarks from one frame to the next may be a knock. */
    private static final double KNOCK_LOST_SHARE = 0.2;

    /** What a step must add to the mean correlation, so that the shift does not creep along a straight edge. */
    private static final double MIN_GAIN = 0.002;

    /** Smaller shifts, in pixels, are within the error of the measurement. */
    private static final double MIN_SHIFT_PIXELS = 0.3;

    /** The shift of the frame before is kept until it is off by this many pixels, so that noise does not shake a steady view. */
    private static final double HELD_SHIFT_PIXELS = 1.0 / WarpAndGain.STEPS_PER_PIXEL;

    /** Added to the bend of the agreement, so that a direction in which nothing changes gets no shift. */
    private static final double RIDGE_PENALTY = 0.0004;

    private static final int HERE = 0;
    private static final int[] STEP_X = {0, -1, 1, 0, 0, -1, 1};
    private static final int[] STEP_Y = {0, 0, 0, -1, 1, -1, 1};

    private final int spacing;
    private final List<Landmark> landmarks;
    private final Shift bias;

    /** {@code pattern} has a mean of 0 and a length of 1. */
    private record Landmark(int left, int top, float[] pattern, double deviation) {}

    /** A frame's shift, and the share of landmarks that are not where it puts them. */
    record Alignment(Shift shift, double lost) {
        static final Alignment IN_PLACE = new Alignment(Shift.NONE, 0);

        boolean isFound() {
            return lost <= 1 - MIN_FOUND_SHARE;
        }
    }

    Registration(GreyImage picture, int minLandmarks) {
        spacing = Math.max(1, Math.max(picture.width(), picture.height()) / POINTS_ACROSS_PICTURE);
        int width = picture.width() - (PATCH_SIDE_POINTS + 2) * spacing;
        int height = picture.height() - (PATCH_SIDE_POINTS + 2) * spacing;
        List<Landmark> sharp = new ArrayList<>();
        int tries = CELLS_PER_SIDE * TRIES_ACROSS_CELL;
        for (int cell = 0; cell < CELLS_PER_SIDE * CELLS_PER_SIDE && width > 0 && height > 0; cell++) {
            Landmark best = null;
            for (int i = 0; i < TRIES_ACROSS_CELL * TRIES_ACROSS_CELL; i++) {
                int column = cell % CELLS_PER_SIDE * TRIES_ACROSS_CELL + i % TRIES_ACROSS_CELL;
                int row = cell / CELLS_PER_SIDE * TRIES_ACROSS_CELL + i / TRIES_ACROSS_CELL;
                Landmark tried = cut(picture, spacing + column * width / tries, spacing + row * height / tries);
                best = best == null || tried.deviation > best.deviation ? tried : best;
            }
            if (best != null && best.deviation >= MIN_PATCH_DEVIATION) {
                sharp.add(best);
            }
        }
        landmarks = Statistics.spread(sharp.size(), sharp.size() < minLandmarks ? 0 : MAX_LANDMARKS)
                .mapToObj(sharp::get)
                .toList();
        bias = new Neighbourhood(Luma.of(picture), 0, 0).peak();
    }

    boolean hasLandmarks() {
        return !landmarks.isEmpty();
    }

    /** Starts from the frame before, and looks further only if that has lost landmarks. An arena without structure never shifts. */
    Alignment register(Luma frame, Alignment last) {
        if (landmarks.isEmpty()) {
            return Alignment.IN_PLACE;
        }
        Alignment best = climb(frame, last.shift.columns(), last.shift.rows());
        if (!best.isFound() || best.lost > last.lost + KNOCK_LOST_SHARE) {
            for (Shift lead : scout(frame)) {
                Alignment far = climb(frame, lead.columns(), lead.rows());
                best = far.lost < best.lost ? far : best;
            }
        }
        if (!best.isFound()) {
            return new Alignment(Shift.NONE, new Neighbourhood(frame, 0, 0).lost());
        }
        return best.shift.minus(last.shift).length() < HELD_SHIFT_PIXELS ? new Alignment(last.shift, best.lost) : best;
    }

    private Alignment climb(Luma frame, int startX, int startY) {
        Neighbourhood around = new Neighbourhood(frame, startX, startY);
        for (int step = 0; step < SEARCH_SPACINGS * spacing && around.uphill() != HERE; step++) {
            int way = around.uphill();
            around = new Neighbourhood(frame, around.x + STEP_X[way], around.y + STEP_Y[way]);
        }
        Shift shift = around.peak().minus(bias);
        return new Alignment(shift.length() < MIN_SHIFT_PIXELS ? Shift.NONE : shift, around.lost());
    }

    /** How the landmarks agree with a frame at one whole shift, and a pixel to each side of it and along one diagonal. */
    private final class Neighbourhood {
        private final int x;
        private final int y;
        private final double[] all = new double[STEP_X.length];
        private final double[] ofFound = new double[STEP_X.length];
        private int inside;
        private int found;

        Neighbourhood(Luma frame, int x, int y) {
            this.x = x;
            this.y = y;
            for (Landmark landmark : landmarks) {
                if (!isInside(frame, landmark, x - 1, y - 1) || !isInside(frame, landmark, x + 1, y + 1)) {
                    continue;
                }
                inside++;
                boolean isFound = false;
                for (int way = 0; way < all.length; way++) {
                    double correlation = Math.max(0, correlation(frame, landmark, x + STEP_X[way], y + STEP_Y[way]));
                    isFound |= way == HERE && correlation >= MIN_CORRELATION;
                    all[way] += correlation * correlation / landmarks.size();
                    ofFound[way] += isFound ? correlation * correlation / landmarks.size() : 0;
                }
                found += isFound ? 1 : 0;
            }
        }

        int uphill() {
            int best = HERE;
            for (int way = 1; way < all.length; way++) {
                best = all[way] > Math.max(all[best], all[HERE] + MIN_GAIN) ? way : best;
            }
            return best;
        }

        /** The top of a paraboloid through the agreement of the landmarks that are found. It stays put along a ridge. */
        Shift peak() {
            double acrossBend = bend(1);
            double downBend = bend(3);
            double twist = (bend(5) - acrossBend - downBend) / 2;
            double across = acrossBend + RIDGE_PENALTY;
            double down = downBend + RIDGE_PENALTY;
            double determinant = across * down - twist * twist;
            if (across <= 0 || determinant <= 0) {
                return new Shift(x, y);
            }
            double slopeX = (ofFound[2] - ofFound[1]) / 2;
            double slopeY = (ofFound[4] - ofFound[3]) / 2;
            return new Shift(
                    x + withinAPixel((down * slopeX - twist * slopeY) / determinant),
                    y + withinAPixel((across * slopeY - twist * slopeX) / determinant));
        }

        /** Along a way and its opposite, which is the next. */
        private double bend(int way) {
            return 2 * ofFound[HERE] - ofFound[way] - ofFound[way + 1];
        }

        /** Landmarks that have left the picture are not lost, unless few are left. */
        double lost() {
            return 1 - found / Math.max(inside, MIN_FOUND_SHARE * landmarks.size());
        }
    }

    /** The best few of all shifts within reach, on a coarse grid and by a few landmarks. Of equal ones, the least. */
    private List<Shift> scout(Luma frame) {
        record Lead(Shift shift, double score) {}
        List<Landmark> scouts = Statistics.spread(landmarks.size(), SEARCH_LANDMARKS)
                .mapToObj(landmarks::get)
                .toList();
        PriorityQueue<Lead> leads = new PriorityQueue<>(Comparator.comparingDouble(Lead::score));
        for (int y = -SEARCH_SPACINGS; y <= SEARCH_SPACINGS; y += 2) {
            for (int x = -SEARCH_SPACINGS; x <= SEARCH_SPACINGS; x += 2) {
                leads.add(new Lead(
                        new Shift(x * spacing, y * spacing),
                        agreement(frame, x * spacing, y * spacing, scouts) - MIN_GAIN * Math.sqrt(x * x + y * y)));
                if (leads.size() > SEARCH_CANDIDATES) {
                    leads.poll();
                }
            }
        }
        return leads.stream()
                .sorted(Comparator.comparingDouble(lead -> -lead.score))
                .map(Lead::shift)
                .toList();
    }

    private static double withinAPixel(double offset) {
        return Math.max(-1, Math.min(1, offset));
    }

    private double agreement(Luma frame, int x, int y, List<Landmark> some) {
        double sum = 0;
        for (Landmark landmark : some) {
            double correlation = Math.max(0, correlation(frame, landmark, x, y));
            sum += correlation * correlation;
        }
        return sum / Math.max(1, some.size());
    }

    private boolean isInside(Luma frame, Landmark landmark, int shiftX, int shiftY) {
        int left = landmark.left + shiftX;
        int top = landmark.top + shiftY;
        return left >= 0
                && top >= 0
                && left + PATCH_SIDE_POINTS * spacing <= frame.width()
                && top + PATCH_SIDE_POINTS * spacing <= frame.height();
    }

    private double correlation(Luma frame, Landmark landmark, int shiftX, int shiftY) {
        if (!isInside(frame, landmark, shiftX, shiftY)) {
            return 0;
        }
        int left = landmark.left + shiftX;
        int top = landmark.top + shiftY;
        ByteBuffer plane = frame.plane();
        int sum = 0;
        int squares = 0;
        float product = 0;
        for (int row = 0; row < PATCH_SIDE_POINTS; row++) {
            int start = (top + row * spacing) * frame.stride() + left;
            for (int column = 0; column < PATCH_SIDE_POINTS; column++) {
                int value = plane.get(start + column * spacing) & 0xFF;
                sum += value;
                squares += value * value;
                product += value * landmark.pattern[row * PATCH_SIDE_POINTS + column];
            }
        }
        return product / Math.sqrt(1 + squares - (double) sum * sum / (PATCH_SIDE_POINTS * PATCH_SIDE_POINTS));
    }

    private Landmark cut(GreyImage picture, int left, int top) {
        float[] pattern = new float[PATCH_SIDE_POINTS * PATCH_SIDE_POINTS];
        float mean = 0;
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = picture.at(left + i % PATCH_SIDE_POINTS * spacing, top + i / PATCH_SIDE_POINTS * spacing);
            mean += pattern[i] / pattern.length;
        }
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] -= mean;
        }
        return new Landmark(
                left, top, Vectors.unit(pattern), Math.sqrt(Vectors.dot(pattern, pattern) / pattern.length));
    }
}
