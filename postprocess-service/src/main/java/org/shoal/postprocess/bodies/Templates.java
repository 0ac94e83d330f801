package org.shoal.postprocess.bodies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Body;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Cropper;
import org.shoal.model.crop.Crops;
import org.shoal.model.fragment.Headings;
import org.shoal.model.image.GreyImage;
import org.shoal.model.math.Statistics;
import org.shoal.postprocess.gaps.Occupancy;

/**
 * Each animal's mean image, heavy end to the right.
 *
 * @param images the size of the contrast in each pixel, from 0 to 1
 * @param signs for each animal 1 if it is darker than the floor, -1 if it is lighter, and 0 if it is some of both
 */
public record Templates(CropGeometry geometry, float[][] images, int[] signs) {
    private static final int CROPS_PER_ANIMAL = 40;
    /** They come from this many blocks where those have enough, so that a plate's arenas all read the same few. */
    private static final int SAMPLED_BLOCKS = 16;

    /** An animal is dark, or light, if its contrast that way exceeds the rest by this share of the whole. */
    private static final double MIN_SIGN_SHARE = 0.7;

    private static final int MAX_PIXELS = 3000;

    /** The frame is this much roomier than an identity crop, so that the body's edge is all inside. */
    private static final double FRAME_CROP_RATIO = 1.25;

    public static Templates of(BlobSource source, Occupancy occupancy, Headings headings, Body body) {
        Body roomy = body.resized(FRAME_CROP_RATIO * FRAME_CROP_RATIO * body.largest());
        CropGeometry geometry = CropGeometry.fitting(roomy, MAX_PIXELS, source.hasColour());
        BitSet preferred = new BitSet();
        Statistics.spread(source.blockCount(), SAMPLED_BLOCKS)
                .forEach(block -> preferred.set(source.firstBlob(block), source.firstBlob(block + 1)));
        int[][] chosen = IntStream.range(0, occupancy.animals())
                .mapToObj(animal -> choose(occupancy, animal, body, preferred))
                .toArray(int[][]::new);
        int[] blobs =
                Arrays.stream(chosen).flatMapToInt(Arrays::stream).sorted().toArray();
        Crops crops = new Cropper(source, occupancy.fragments().table(), geometry, headings::heavyEnd).cut(blobs);
        float[][] images = new float[chosen.length][geometry.pixels()];
        int[] signs = new int[chosen.length];
        for (int animal = 0; animal < images.length; animal++) {
            double signed = 0;
            double all = 0;
            for (int blob : chosen[animal]) {
                int crop = Arrays.binarySearch(blobs, blob);
                for (int pixel = 0; pixel < geometry.pixels(); pixel++) {
                    float size = crops.size(crop, pixel);
                    images[animal][pixel] += size / chosen[animal].length;
                    signed += crops.grey(crop, pixel);
                    all += size;
                }
            }
            signs[animal] = Math.abs(signed) > MIN_SIGN_SHARE * all ? (int) Math.signum(signed) : 0;
        }
        // An animal that is never alone is taken to look like one that is.
        IntStream.range(0, chosen.length)
                .filter(animal -> chosen[animal].length > 0)
                .findFirst()
                .ifPresent(seen ->
                        Arrays.setAll(images, animal -> chosen[animal].length > 0 ? images[animal] : images[seen]));
        return new Templates(geometry, images, signs);
    }

    /** The portraits on one scale of grey. */
    public List<GreyImage> pictures() {
        float peak = 1e-3f;
        for (float[] image : images) {
            for (float value : image) {
                peak = Math.max(peak, value);
            }
        }
        List<GreyImage> pictures = new ArrayList<>();
        for (float[] image : images) {
            GreyImage picture = new GreyImage(geometry.width(), geometry.height());
            for (int pixel = 0; pixel < image.length; pixel++) {
                picture.pixels()[pixel] = (byte) Math.round(255 * image[pixel] / peak);
            }
            pictures.add(picture);
        }
        return pictures;
    }

    /** Blobs that show the animal alone and, by their area, whole. */
    private static int[] choose(Occupancy occupancy, int animal, Body body, BitSet preferred) {
        int[] handy = alone(occupancy, animal, preferred::get);
        int[] sample = Statistics.spread(
                handy.length >= 2 * CROPS_PER_ANIMAL ? handy : alone(occupancy, animal, blob -> true),
                2 * CROPS_PER_ANIMAL);
        double[] areas = Arrays.stream(sample)
                .mapToDouble(occupancy.fragments().table()::area)
                .toArray();
        double whole = Body.WHOLE_AREA_SHARE * Math.min(body.largest(), Statistics.percentile(areas, 75));
        return Statistics.spread(
                IntStream.range(0, sample.length)
                        .filter(i -> areas[i] >= whole)
                        .map(i -> sample[i])
                        .toArray(),
                CROPS_PER_ANIMAL);
    }

    private static int[] alone(Occupancy occupancy, int animal, IntPredicate wanted) {
        return occupancy
                .fragments()
                .table()
                .frames()
                .filter(frame -> occupancy.blob(frame, animal) != Occupancy.NONE
                        && wanted.test(occupancy.blob(frame, animal))
                        && occupancy.isAlone(frame, animal))
                .map(frame -> occupancy.blob(frame, animal))
                .toArray();
    }
}
