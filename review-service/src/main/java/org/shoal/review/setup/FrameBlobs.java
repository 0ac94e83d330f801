package org.shoal.review.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.shoal.model.image.Mask;
import org.shoal.segmenter.JudgedFrame;

@Schema(description = "What the settings find in one frame.")
public record FrameBlobs(
        int kept,
        int tooSmall,
        int tooLarge,

        @Schema(description = "Whether so much is selected that tracking would leave the frame empty.")
        boolean flooded,

        @Schema(description = "The frame's pixels to one pixel of the runs, across.")
        double scaleX,

        double scaleY,

        @Schema(description = "The kept ones first. Of very many, the last are left out.")
        List<Patch> blobs) {
    /** Bounds the answer for a noisy frame at a few megabytes. */
    private static final int MAX_RUNS = 200_000;

    public record Patch(
            @Schema(description = "kept, too_small or too_large.")
            String verdict,

            @Schema(description = "As area_ths measures it.")
            double area,

            @Schema(description = "Its pixels: for each horizontal run its row, first column and length.")
            int[] runs) {}

    static FrameBlobs of(JudgedFrame frame, int fullWidth, int fullHeight) {
        List<Patch> patches = new ArrayList<>();
        int runs = 0;
        for (JudgedFrame.Patch patch : frame.patches()) {
            Mask mask = patch.blob()
                    .mask()
                    .moved(
                            frame.shift().columns(),
                            frame.shift().rows(),
                            frame.image().width(),
                            frame.image().height())
                    .orElse(null);
            if (mask != null && runs + mask.runCount() <= MAX_RUNS) {
                runs += mask.runCount();
                patches.add(new Patch(
                        patch.verdict().name().toLowerCase(Locale.ROOT),
                        patch.blob().area(),
                        runs(mask)));
            }
        }
        return new FrameBlobs(
                (int) frame.count(JudgedFrame.Judgement.KEPT),
                (int) frame.count(JudgedFrame.Judgement.TOO_SMALL),
                (int) frame.count(JudgedFrame.Judgement.TOO_LARGE),
                frame.flooded(),
                (double) fullWidth / frame.image().width(),
                (double) fullHeight / frame.image().height(),
                patches);
    }

    private static int[] runs(Mask mask) {
        int[] runs = new int[3 * mask.runCount()];
        for (int run = 0; run < mask.runCount(); run++) {
            runs[3 * run] = mask.row(run);
            runs[3 * run + 1] = mask.start(run);
            runs[3 * run + 2] = mask.end(run) - mask.start(run);
        }
        return runs;
    }
}
