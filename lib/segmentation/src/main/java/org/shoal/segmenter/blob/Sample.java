package org.shoal.segmenter.blob;

import java.util.List;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.image.Shift;
import org.shoal.settings.Mark;

/**
 * A sampled frame.
 *
 * @param shift what levelling has undone in it
 * @param scene which of the arena's lasting looks it shows, counted from 0
 */
public record Sample(int frame, Picture picture, Shift shift, int scene) {
    public Sample(int frame, Picture picture) {
        this(frame, picture, Shift.NONE, 0);
    }

    public Sample(int frame, GreyImage image) {
        this(frame, new Picture(image));
    }

    public GreyImage image() {
        return picture.grey();
    }

    public Sample with(Picture changed) {
        return new Sample(frame, changed, shift, scene);
    }

    public Sample inScene(int number) {
        return new Sample(frame, picture, shift, number);
    }

    /** Those of a user's points that were set in this frame, where levelling has moved them. */
    public List<Mark> own(List<Mark> marks) {
        return marks.stream()
                .filter(mark -> mark.frame() == frame)
                .map(mark -> new Mark(frame, mark.x() - shift.x(), mark.y() - shift.y(), mark.animal()))
                .toList();
    }
}
