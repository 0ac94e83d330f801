package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_AREA;
import static org.bytedeco.ffmpeg.global.swscale.SWS_CS_DEFAULT;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCoefficients;
import static org.bytedeco.ffmpeg.global.swscale.sws_getContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;
import static org.bytedeco.ffmpeg.global.swscale.sws_setColorspaceDetails;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;

/** FFmpeg's scaler, from pictures of one size and format to one other. Each result replaces the last. */
final class Scaler implements AutoCloseable {
    private final int width;
    private final int height;
    private final boolean keepsLevels;
    private @Nullable SwsContext context;
    private @Nullable AVFrame scaled;

    /** Unless it {@code keepsLevels}, the result has the usual range of its format. */
    Scaler(int width, int height, boolean keepsLevels) {
        this.width = width;
        this.height = height;
        this.keepsLevels = keepsLevels;
    }

    AVFrame scale(AVFrame picture, int target) {
        if (context == null || scaled == null) {
            context = sws_getContext(
                    picture.width(),
                    picture.height(),
                    picture.format(),
                    width,
                    height,
                    target,
                    SWS_AREA | SWS_ACCURATE_RND,
                    null,
                    null,
                    (DoublePointer) null);
            if (context == null) {
                throw new BadInputException("Shoal cannot read pictures in the pixel format "
                        + av_pix_fmt_desc_get(picture.format()).name().getString()
                        + ". Export the video again as H.264.");
            }
            if (keepsLevels) {
                IntPointer matrix = sws_getCoefficients(SWS_CS_DEFAULT);
                sws_setColorspaceDetails(context, matrix, 1, matrix, 1, 0, 1 << 16, 1 << 16);
            }
            scaled = av_frame_alloc().format(target).width(width).height(height);
            if (av_frame_get_buffer(scaled, 0) < 0) {
                throw new OutOfMemoryError("No native memory for a frame");
            }
        }
        sws_scale(context, picture.data(), picture.linesize(), 0, picture.height(), scaled.data(), scaled.linesize());
        return scaled;
    }

    @Override
    public void close() {
        if (context != null) {
            sws_freeContext(context);
        }
        if (scaled != null) {
            av_frame_free(scaled);
        }
    }
}
