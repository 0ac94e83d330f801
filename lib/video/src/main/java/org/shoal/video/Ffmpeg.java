package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.nio.charset.StandardCharsets;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.Loader;

/** FFmpeg's native libraries. */
public final class Ffmpeg {
    private static boolean loaded;

    private Ffmpeg() {}

    /** Loads the libraries once and silences their log. Call it before any other use of them. */
    public static synchronized void load() {
        if (!loaded) {
            Loader.load(avformat.class);
            av_log_set_level(AV_LOG_QUIET);
            loaded = true;
        }
    }

    /** The words for one of FFmpeg's error codes. */
    public static String describe(int error) {
        byte[] text = new byte[128];
        av_strerror(error, text, text.length);
        return new String(text, StandardCharsets.UTF_8).split("\0", 2)[0];
    }
}
