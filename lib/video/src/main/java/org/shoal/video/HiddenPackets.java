package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VP8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PICTURE_STRUCTURE_BOTTOM_FIELD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PICTURE_STRUCTURE_TOP_FIELD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_close;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_init;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_parse2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;

import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVCodecParserContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;

/** Tells, without decoding, which of a stream's packets give no frame of their own. Ask in packet order. */
final class HiddenPackets implements AutoCloseable {
    private static final int VP8_SHOWN = 0x10;

    private final boolean vp8;
    private final AVCodecContext context = avcodec_alloc_context3(null);
    private final @Nullable AVCodecParserContext fieldParser;
    private final BytePointer parsed = new BytePointer();
    private final IntPointer parsedSize = new IntPointer(1L);
    private boolean afterFirstField;

    HiddenPackets(AVCodecParameters codec) {
        vp8 = codec.codec_id() == AV_CODEC_ID_VP8;
        boolean mayHaveFields = codec.codec_id() == AV_CODEC_ID_H264 && codec.field_order() != AV_FIELD_PROGRESSIVE;
        fieldParser = mayHaveFields ? av_parser_init(AV_CODEC_ID_H264) : null;
        if (fieldParser != null) {
            avcodec_parameters_to_context(context, codec);
            fieldParser.flags(AVCodecParserContext.PARSER_FLAG_COMPLETE_FRAMES);
        }
    }

    boolean isHidden(AVPacket packet) {
        return isSecondField(packet)
                || (packet.flags() & AV_PKT_FLAG_DISCARD) != 0
                || (vp8 && (packet.data().get(0) & VP8_SHOWN) == 0);
    }

    /** Camcorders store each field of interlaced H.264 as a packet. */
    private boolean isSecondField(AVPacket packet) {
        if (fieldParser == null) {
            return false;
        }
        av_parser_parse2(fieldParser, context, parsed, parsedSize, packet.data(), packet.size(), 0, 0, 0);
        int structure = fieldParser.picture_structure();
        boolean field = structure == AV_PICTURE_STRUCTURE_TOP_FIELD || structure == AV_PICTURE_STRUCTURE_BOTTOM_FIELD;
        boolean second = field && afterFirstField;
        afterFirstField = field && !second;
        return second;
    }

    @Override
    public void close() {
        if (fieldParser != null) {
            av_parser_close(fieldParser);
        }
        avcodec_free_context(context);
        parsedSize.close();
    }
}
