package org.shoal.segmenter.stretch;

import org.hipparchus.stat.regression.SimpleRegression;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.score.MeasuredBlob;

/**
 * An animal of one sample, which later pictures may show in the same place. They are compared by their correlation, so
 * the light may have changed.
 *
 * @param sample the levelled frame that shows it
 * @param background what it was found against
 */
record Sleeper(Mask mask, MeasuredBlob looks, GreyImage sample, GreyImage background) {
    /** The floor is compared too, as far around the animal as this share of the root of its area. */
    private static final double MARGIN_SHARE = 0.3;

    private static final double MIN_CORRELATION = 0.7;

    /** Whether a picture has the animal there, and not the floor under it. */
    boolean showsIn(GreyImage picture) {
        double withAnimal = fit(sample, picture).getR();
        // An even floor has no correlation with anything, which makes the second comparison false.
        return withAnimal >= MIN_CORRELATION && !(fit(background, picture).getR() >= withAnimal);
    }

    /** Paints the floor over the animal in a picture that {@link #showsIn shows it}, in that picture's light. */
    void removeFrom(GreyImage picture) {
        double gain = fit(sample, picture).getSlope();
        surroundings().forEachPixel((x, y) -> {
            double floor = picture.at(x, y) + gain * (background.at(x, y) - sample.at(x, y));
            picture.pixels()[y * picture.width() + x] = (byte) Math.max(0, Math.min(255, Math.round(floor)));
        });
    }

    /** The mean grey levels between the animal and the floor under it. */
    double contrast() {
        return Math.abs(mask.mean(sample) - mask.mean(background));
    }

    private SimpleRegression fit(GreyImage from, GreyImage to) {
        SimpleRegression regression = new SimpleRegression();
        surroundings().forEachPixel((x, y) -> regression.addData(from.at(x, y), to.at(x, y)));
        return regression;
    }

    private Mask surroundings() {
        return Box.around(mask)
                .grown(1 + (int) (MARGIN_SHARE * Math.sqrt(mask.area())))
                .within(sample.width(), sample.height())
                .mask();
    }
}
