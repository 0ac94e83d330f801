package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** The frames of one file by number. It decodes onwards where that is quicker than a seek. Not thread-safe. */
final class PartReader implements PictureSource {
    private static final int END = Integer.MAX_VALUE;

    /** Codecs put at most 16 pictures between a keyframe and the next picture that they store. */
    private static final int LOOK_AHEAD = 17;

    private final PartIndex index;
    private final Locator locator;
    private Decoder decoder;

    /** Whether the decoder knows all that it would know had it come here from the file's start. */
    private boolean informed;

    /** The frame that the decoder holds. Those after {@code previous} and before it are lost. */
    private int current = END;

    private int previous = END;

    PartReader(PartIndex index, Locator locator) {
        this.index = index;
        this.locator = locator;
        this.decoder = new Decoder(index, locator);
    }

    @Override
    public @Nullable AVFrame read(int frame) {
        int keyframe = index.keyframeBefore(frame);
        if (frame <= previous || index.keyframes().get(keyframe).frame() - 1 > current) {
            informed = keyframe == 0 && decoder.isUntouched();
            seek(keyframe, frame);
        }
        AVFrame picture = decodeUpTo(frame);
        return picture != null || informed ? picture : readInformed(keyframe, frame);
    }

    @Override
    public void close() {
        decoder.close();
    }

    /**
     * A second try, so that a seek is never taken for damage. A new decoder is shown the headers of all earlier
     * keyframes, and starts one keyframe sooner. That takes a read for each keyframe, so sound frames do without it.
     */
    private @Nullable AVFrame readInformed(int keyframe, int frame) {
        Decoder fresh = new Decoder(index, locator);
        decoder.close();
        decoder = fresh;
        int sooner = Math.max(0, keyframe - 1);
        decoder.learnHeaders(index.keyframes().subList(0, sooner));
        seek(sooner, frame);
        informed = true;
        return decodeUpTo(frame);
    }

    private @Nullable AVFrame decodeUpTo(int frame) {
        while (current < frame) {
            advance();
        }
        AVFrame picture = decoder.picture();
        boolean whole = current == frame
                && picture.decode_error_flags() == 0
                && (picture.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) == 0;
        return whole ? picture : null;
    }

    /** Goes back further and further while the keyframes turn out not to lead to the frame. */
    private void seek(int keyframe, int frame) {
        for (int back = 0; ; back = 2 * back + 1) {
            Keyframe start = index.keyframes().get(Math.max(0, keyframe - back));
            start(start);
            // Some encoders refresh the picture stripe by stripe, so that it is only whole by the next "keyframe".
            boolean whole = back > 0 || decoder.picture().pict_type() == AV_PICTURE_TYPE_I;
            if ((current <= frame && whole) || start.packet() == 0) {
                return;
            }
        }
    }

    private void start(Keyframe keyframe) {
        boolean counted = !index.timestamped() && index.reorderDelay() > 0 && keyframe.packet() > 0;
        int first = counted ? countedFrame(keyframe) : keyframe.frame();
        decoder.start(keyframe);
        current = first - 1;
        if (counted) {
            previous = current;
            current = skipTo(keyframe) ? first : END;
        } else {
            advance();
        }
    }

    /**
     * The number of a keyframe where timestamps do not give it. Pictures that are stored after it may be shown before
     * it; they end where the packets of the pictures shown after it begin.
     */
    private int countedFrame(Keyframe keyframe) {
        decoder.start(keyframe);
        int after = index.frameCount();
        if (skipTo(keyframe)) {
            for (int seen = 0; seen < LOOK_AHEAD && after > keyframe.frame() + 1 && decoder.next(); seen++) {
                int stored = index.packetFrames()[decoder.packet()];
                after = stored > keyframe.frame() ? Math.min(after, stored) : after;
            }
        }
        return after - 1;
    }

    private boolean skipTo(Keyframe keyframe) {
        for (int seen = 0; seen < LOOK_AHEAD && decoder.next(); seen++) {
            if (decoder.packet() == keyframe.packet()) {
                return true;
            }
        }
        return false;
    }

    private void advance() {
        previous = current;
        while (decoder.next()) {
            int stored = index.packetFrames()[decoder.packet()];
            // Without timestamps, pictures are counted; after a loss, their packets pull the count back into step.
            int frame = index.timestamped() ? stored : Math.max(previous + 1, stored - decoder.reorderDelay());
            if (stored != PartIndex.HIDDEN && frame > previous) {
                current = frame;
                return;
            }
        }
        current = END;
    }
}
