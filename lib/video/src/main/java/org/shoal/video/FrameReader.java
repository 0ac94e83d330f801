package org.shoal.video;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.image.GreyImage;

/**
 * A recording's frames by number, as a player shows them.
 *
 * <p>Frames may be asked for in any order, and are the same in every order. In rising order each is decoded once; a
 * step back decodes from the keyframe before it. One file is open at a time. Not thread-safe.
 */
public final class FrameReader implements AutoCloseable {
    private final Recording recording;
    private final Locator locator;
    private final int width;
    private final int height;
    private int part = -1;
    private @Nullable PictureSource reader;
    private @Nullable LumaConverter converter;
    private @Nullable ChromaConverter colours;

    public FrameReader(Recording recording, Locator locator) {
        this(recording, locator, recording.width(), recording.height());
    }

    /** A reader that shrinks the frames to this size. */
    public FrameReader(Recording recording, Locator locator, int width, int height) {
        this.recording = recording;
        this.locator = locator;
        this.width = width;
        this.height = height;
    }

    /** A picture file, which must have the size of the recording's frames, shrunk to this size. */
    public static GreyImage picture(String key, Locator locator, Recording like, int width, int height) {
        PartIndex index = PacketScan.of(key, locator, Progress.NONE).index();
        if (index.width() != like.width() || index.height() != like.height()) {
            throw wrongSize(key, index.width(), index.height(), like);
        }
        Recording single = new Recording(List.of(index), 0).withWhiteLevel(like.whiteLevel());
        try (FrameReader reader = new FrameReader(single, locator, width, height)) {
            return reader.grey(0).orElseThrow(() -> new BadInputException(key + " is damaged. Save it again."));
        }
    }

    /** A copy of the frame, with levels from 0 to 255; empty if it is damaged. */
    public Optional<GreyImage> grey(int frame) {
        return Optional.ofNullable(luma(frame)).map(Luma::toGrey);
    }

    /** The frame's brightness without a copy, valid until the next call; null if it is damaged. */
    public @Nullable Luma luma(int frame) {
        return converted(frame, LumaConverter::convert);
    }

    /** The same with its colour. */
    public @Nullable Frame frame(int frame) {
        return converted(frame, (greys, picture) -> {
            if (colours == null) {
                colours = new ChromaConverter(recording.parts().get(part).orientation(), width, height);
            }
            return new Frame(greys.convert(picture), colours.convert(picture));
        });
    }

    /** How much of their range the frame's samples use; null if it is damaged. */
    @Nullable
    SampleRange range(int frame) {
        return converted(frame, LumaConverter::range);
    }

    private <T> @Nullable T converted(int frame, BiFunction<LumaConverter, AVFrame, T> conversion) {
        int wanted = recording.partOf(Objects.checkIndex(frame, recording.frameCount()));
        PartIndex index = recording.parts().get(wanted);
        if (wanted != part) {
            open(wanted);
        }
        AVFrame picture = reader == null ? null : reader.read(frame - recording.firstFrame(part));
        if (picture == null) {
            return null;
        }
        boolean transposed = index.orientation().transposed();
        int shownWidth = transposed ? picture.height() : picture.width();
        int shownHeight = transposed ? picture.width() : picture.height();
        if (shownWidth != index.width() || shownHeight != index.height()) {
            throw wrongSize("Frame " + frame + ", in " + index.key() + ",", shownWidth, shownHeight, recording);
        }
        if (converter == null || !converter.fits(picture, index.orientation())) {
            closeConverter();
            converter = new LumaConverter(picture, index.orientation(), width, height, recording.whiteLevel());
        }
        return conversion.apply(converter, picture);
    }

    @Override
    public void close() {
        closePart();
        closeConverter();
    }

    private void open(int wanted) {
        closePart();
        PartIndex index = recording.parts().get(wanted);
        try {
            reader = index.stack() ? StackReader.open(index, locator) : new PartReader(index, locator);
        } catch (BadInputException e) {
            // Pictures are first opened here, and a broken one is only a lost frame.
            if (!RecordingScan.isPicture(index.key()) || index.frameCount() > 1) {
                throw e;
            }
        }
        part = wanted;
    }

    private void closePart() {
        if (reader != null) {
            reader.close();
        }
        reader = null;
        part = -1;
    }

    private void closeConverter() {
        if (converter != null) {
            converter.close();
        }
        if (colours != null) {
            colours.close();
        }
        converter = null;
        colours = null;
    }

    private static BadInputException wrongSize(String subject, int width, int height, Recording recording) {
        return new BadInputException(subject + " is " + width + " x " + height + " pixels, but the video's frames are "
                + recording.width() + " x " + recording.height() + ". All must have one size.");
    }
}
