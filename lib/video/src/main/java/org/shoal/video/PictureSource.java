package org.shoal.video;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** The decoded frames of one file, by number. Not thread-safe. */
interface PictureSource extends AutoCloseable {
    /** The frame, valid until the next call; null if it is damaged. */
    @Nullable
    AVFrame read(int frame);

    @Override
    void close();
}
