package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.shoal.model.Figures;
import org.shoal.model.FrameIntervals;

/** What a file says about itself, held against the packets that it really has. */
final class StreamHeader {
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,6}):(\\d\\d):(\\d\\d(?:\\.\\d+)?)");

    /** Pictures that follow each other with no time, for which FFmpeg makes up a rate. */
    private static final Pattern UNTIMED = Pattern.compile("mjpeg|mpjpeg|.*_pipe");

    /** Where an Android phone says the rate at which it filmed. */
    private static final String CAPTURE_RATE = "com.android.capture.fps";

    /** A phone also says that rate of a video in real time, in which it may drop frames. Slow motion and a time-lapse differ by more than this factor. */
    private static final double SLOW_MOTION_FACTOR = 1.75;

    /** Muxers disagree by about this many frames on where a stream ends. */
    private static final int END_TOLERANCE = 3;

    /** Scaling a video to an even size leaves its pixels up to this far from square. */
    private static final double SQUARE_TOLERANCE = 0.01;

    private final Demuxer demuxer;
    private final AVFormatContext container;
    private final AVStream stream;

    StreamHeader(Demuxer demuxer) {
        this.demuxer = demuxer;
        this.container = demuxer.container();
        this.stream = demuxer.stream();
    }

    /** The times of frames with these timestamps. A stated rate is believed only if every timestamp agrees. */
    FrameTimes times(long[] stamps) {
        int frames = stamps.length;
        if (demuxer.formatName().equals("ser")) {
            return SerTrailer.times(demuxer.file(), frames);
        }
        if (UNTIMED.matcher(demuxer.formatName()).matches()) {
            return FrameTimes.unknown(frames);
        }
        if ((container.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0) {
            double coded = ratio(stream.codecpar().framerate());
            return coded > 0 ? FrameTimes.even(frames, coded) : FrameTimes.unknown(frames);
        }
        List<Double> rates = statedRates();
        boolean rising = stamps[frames - 1] > stamps[0]
                && stamps[0] != AV_NOPTS_VALUE
                && IntStream.range(1, frames).allMatch(frame -> stamps[frame] >= stamps[frame - 1]);
        if (!rising) {
            return rates.isEmpty() ? FrameTimes.unknown(frames) : FrameTimes.even(frames, rates.get(rates.size() - 1));
        }
        double tick = ratio(stream.time_base());
        double[] seconds = Arrays.stream(stamps)
                .mapToDouble(stamp -> (stamp - stamps[0]) * tick)
                .toArray();
        for (double rate : rates) {
            double rounding = Math.min(tick, 0.25 / rate);
            if (IntStream.range(0, frames).allMatch(frame -> Math.abs(seconds[frame] - frame / rate) <= rounding)) {
                return FrameTimes.even(frames, rate);
            }
        }
        return new FrameTimes(seconds, FrameIntervals.rate(seconds), true);
    }

    /** Rising timestamps with one put in for each frame that is missing, if the rest keep to a stated rate. */
    long[] withGapsFilled(long[] stamps) {
        for (double rate : statedRates()) {
            double step = 1 / (rate * ratio(stream.time_base()));
            long[] slots = Arrays.stream(stamps)
                    .map(stamp -> Math.round((stamp - stamps[0]) / step))
                    .toArray();
            long frames = slots[slots.length - 1] + 1;
            boolean regular = IntStream.range(1, stamps.length)
                    .allMatch(at -> slots[at] > slots[at - 1]
                            && Math.abs(stamps[at] - stamps[0] - slots[at] * step) < step / 4);
            if (regular && frames < 2L * stamps.length) {
                long[] filled = LongStream.range(0, frames)
                        .map(slot -> stamps[0] + Math.round(slot * step))
                        .toArray();
                IntStream.range(0, stamps.length).forEach(at -> filled[(int) slots[at]] = stamps[at]);
                return filled;
            }
        }
        return stamps;
    }

    /** The rate at which slow motion or a time-lapse was filmed, if that is not the one at which it is played. */
    Optional<Double> captureRate(double played) {
        return Optional.ofNullable(av_dict_get(container.metadata(), CAPTURE_RATE, null, 0))
                .map(tag -> NumberUtils.toDouble(tag.value().getString()))
                .filter(rate -> rate > 0
                        && Double.isFinite(rate)
                        && Math.abs(Math.log(rate / played)) > Math.log(SLOW_MOTION_FACTOR));
    }

    List<String> notices(String key, double played) {
        List<String> notices = new ArrayList<>();
        captureRate(played)
                .ifPresent(rate -> notices.add(
                        key + " was filmed at " + Figures.fixed(rate, 2) + " frames a second, and is played at "
                                + Figures.fixed(played, 2) + ". Times are those of the filming."));
        if (stream.codecpar().field_order() > AV_FIELD_PROGRESSIVE) {
            notices.add(
                    key
                            + " is interlaced. The two fields of each frame are blended, so that a moving animal does not fall into lines.");
        }
        return notices;
    }

    /** A stored pixel's width over its height; 1 if the file does not say, or says nearly that. */
    double pixelAspectRatio() {
        double stated = ratio(av_guess_sample_aspect_ratio(container, stream, null));
        return stated > 0 && Math.abs(stated - 1) > SQUARE_TOLERANCE ? stated : 1;
    }

    /** The frames that the header leads one to expect, if they are more than those found. */
    long promisedFrames(FrameTimes times, int packets) {
        int frames = times.seconds().length;
        if (demuxer.formatName().equals("avi")) {
            // An AVI file counts ticks of its clock, also those at which the camera dropped a frame.
            return framesIn(stream.nb_frames() * ratio(stream.time_base()), times);
        }
        if (stream.nb_frames() > 0) {
            boolean editedOut =
                    stream.duration() > 0 && framesIn(stream.duration() * ratio(stream.time_base()), times) == frames;
            return stream.nb_frames() > packets && !editedOut ? stream.nb_frames() : frames;
        }
        double start = stream.start_time() == AV_NOPTS_VALUE ? 0 : stream.start_time() * ratio(stream.time_base());
        return demuxer.formatName().startsWith("matroska") ? framesIn(matroskaEnd() - start, times) : frames;
    }

    /** The frames of a stream that lasts this long, if they are clearly more than were found. */
    private static long framesIn(double duration, FrameTimes times) {
        double missing = (duration - times.duration()) * times.rate();
        return times.seconds().length + (missing > END_TOLERANCE ? Math.round(missing) : 0);
    }

    /** The container's duration is that of its longest stream, so it only tells about a video that is alone. */
    private double matroskaEnd() {
        AVDictionaryEntry tag = av_dict_get(stream.metadata(), "DURATION", null, 0);
        Matcher clock = CLOCK.matcher(tag == null ? "" : tag.value().getString());
        if (clock.matches()) {
            return 3600.0 * Integer.parseInt(clock.group(1))
                    + 60 * Integer.parseInt(clock.group(2))
                    + Double.parseDouble(clock.group(3));
        }
        return container.nb_streams() == 1 ? Math.max(0, container.duration()) / (double) AV_TIME_BASE : 0;
    }

    private List<Double> statedRates() {
        return Stream.of(stream.r_frame_rate(), stream.avg_frame_rate())
                .map(StreamHeader::ratio)
                .filter(rate -> rate > 0)
                .toList();
    }

    private static double ratio(AVRational ratio) {
        return ratio.den() == 0 ? 0 : ratio.num() / (double) ratio.den();
    }
}
