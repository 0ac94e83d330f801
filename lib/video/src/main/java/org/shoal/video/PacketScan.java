package org.shoal.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.shoal.model.Progress;

/** One pass over a file's packets, without decoding. The header's frame count plays no part in what it finds. */
final class PacketScan {
    /** No codec stores a picture further than this from where it is shown; a larger step is a jump of the clock. */
    private static final int MAX_REORDER = 64;

    /** A step between timestamps of this many times the mean has lost a frame. */
    private static final double MIN_GAP_RATIO = 1.5;

    private final Demuxer demuxer;
    private final IntArrayList shownPackets = new IntArrayList();
    private final LongArrayList stamps = new LongArrayList();
    private final LongArrayList decodeStamps = new LongArrayList();
    private final List<Keyframe> keyPackets = new ArrayList<>();
    private int packets;
    private boolean endsInsidePacket;

    private PacketScan(Demuxer demuxer) {
        this.demuxer = demuxer;
    }

    /** A TIFF stack and a StreamPix sequence have no packets, and are left to {@link StackScan}. */
    static PartScan of(String key, Locator locator, Progress progress) {
        return StackScan.of(key, locator, progress).orElseGet(() -> ofPackets(key, locator, progress));
    }

    private static PartScan ofPackets(String key, Locator locator, Progress progress) {
        try (Demuxer demuxer = new Demuxer(key, locator, OptionalInt.empty())) {
            Decoder.checkSupported(demuxer);
            PacketScan scan = new PacketScan(demuxer);
            scan.read(key, progress);
            return scan.result(key);
        }
    }

    private void read(String key, Progress progress) {
        AVPacket packet = demuxer.packet();
        long size = Math.max(1, avio_size(demuxer.container().pb()));
        long lastPosition = -1;
        int most = demuxer.mostPackets();
        try (HiddenPackets hidden = new HiddenPackets(demuxer.stream().codecpar())) {
            for (; packets < most && demuxer.next(); packets++) {
                long position = packet.pos();
                int flags = packet.flags();
                if (!hidden.isHidden(packet)) {
                    shownPackets.add(packets);
                    stamps.add(packet.pts());
                    decodeStamps.add(packet.dts());
                    if ((flags & AV_PKT_FLAG_KEY) != 0 && packets > 0 && position > lastPosition) {
                        long stamp = Math.max(packet.pts(), packet.dts());
                        keyPackets.add(new Keyframe(packets, 0, position, stamp, packet.size()));
                    }
                }
                lastPosition = Math.max(lastPosition, position);
                endsInsidePacket = (flags & AV_PKT_FLAG_CORRUPT) != 0;
                VideoLimits.checkFrameCount(shownPackets.size(), key);
                progress.report("Indexing the video", Math.max(0, Math.min(lastPosition, size - 1)), size);
            }
        }
    }

    private PartScan result(String key) {
        AVCodecParameters codec = demuxer.stream().codecpar();
        endsInsidePacket |= demuxer.endsAbruptly();
        if (shownPackets.isEmpty() || codec.width() <= 0 || codec.height() <= 0) {
            throw demuxer.unreadable("holds no frame that can be read");
        }
        VideoLimits.checkFrameSize(codec.width(), codec.height(), demuxer::refusal);
        int[] order = IntStream.range(0, shownPackets.size()).toArray();
        boolean reordered = sortByStamps(order);
        long[] found = reordered
                ? Arrays.stream(order).mapToLong(stamps::getLong).toArray()
                : (stamps.contains(AV_NOPTS_VALUE) ? decodeStamps : stamps).toLongArray();
        StreamHeader header = new StreamHeader(demuxer);
        long[] shown = canPlaceLostFrames() ? header.withGapsFilled(found) : found;
        int frames = shown.length;
        boolean timestamped = reordered || frames > found.length;
        int[] packetFrames = new int[packets];
        Arrays.fill(packetFrames, PartIndex.HIDDEN);
        for (int rank = 0; rank < found.length; rank++) {
            packetFrames[shownPackets.getInt(reordered ? order[rank] : rank)] =
                    frames > found.length ? Arrays.binarySearch(shown, found[rank]) : rank;
        }
        long promised = header.promisedFrames(header.times(shown), packets);
        boolean cutOff = endsInsidePacket || promised > frames;
        int kept = cutOff ? framesBeforeCut(shown, timestamped, codec.video_delay()) : frames;
        Orientation orientation = Orientation.of(codec);
        PartIndex index = new PartIndex(
                key,
                orientation.transposed() ? codec.height() : codec.width(),
                orientation.transposed() ? codec.width() : codec.height(),
                orientation,
                kept,
                packetFrames,
                timestamped,
                codec.video_delay(),
                keyframes(packetFrames, kept),
                false,
                demuxer.streamNumber());
        List<String> warnings = new ArrayList<>();
        if (cutOff) {
            warnings.add(cutOffWarning(key, kept, promised > frames ? promised : 0));
        }
        double aspect = orientation.transposed() ? 1 / header.pixelAspectRatio() : header.pixelAspectRatio();
        FrameTimes played = header.times(Arrays.copyOf(shown, kept));
        FrameTimes taken = header.captureRate(played.rate()).map(played::at).orElse(played);
        return new PartScan(index, taken, aspect, warnings, header.notices(key, played.rate()));
    }

    /** Whether packets may have vanished, and the timestamps are those of showing rather than of decoding. */
    private boolean canPlaceLostFrames() {
        return demuxer.skippedDamage()
                && !stamps.contains(AV_NOPTS_VALUE)
                && (demuxer.stream().codecpar().video_delay() == 0 || !stamps.equals(decodeStamps));
    }

    /** {@code promised} is 0 if the header does not say how much is missing. */
    static String cutOffWarning(String key, int kept, long promised) {
        return promised == 0
                ? key + " seems cut off: it ends abruptly after " + kept + " frames."
                : key + " seems cut off: only " + kept + " of the " + promised + " frames in its header ("
                        + 100L * kept / promised + " %) could be read.";
    }

    /** A cut may take frames that are shown before the last ones stored, which would then get the wrong numbers. */
    private int framesBeforeCut(long[] shown, boolean timestamped, int reorderDelay) {
        int sure = Math.max(1, shown.length - reorderDelay);
        if (!timestamped) {
            return endsInsidePacket ? sure : shown.length;
        }
        double step = (double) (shown[shown.length - 1] - shown[0]) / (shown.length - 1);
        return IntStream.range(sure, shown.length)
                .filter(frame -> shown[frame] - shown[frame - 1] > MIN_GAP_RATIO * step)
                .findFirst()
                .orElse(shown.length);
    }

    /** Sorts the frames into the order of their timestamps. True if that is another order, and a credible one. */
    private boolean sortByStamps(int[] order) {
        if (stamps.contains(AV_NOPTS_VALUE)) {
            return false;
        }
        IntArrays.stableSort(order, (a, b) -> Long.compare(stamps.getLong(a), stamps.getLong(b)));
        boolean reordered = false;
        for (int frame = 0; frame < order.length; frame++) {
            boolean repeated = frame > 0 && stamps.getLong(order[frame]) == stamps.getLong(order[frame - 1]);
            if (repeated || Math.abs(order[frame] - frame) > MAX_REORDER) {
                return false;
            }
            reordered |= order[frame] != frame;
        }
        return reordered;
    }

    private List<Keyframe> keyframes(int[] packetFrames, int frames) {
        List<Keyframe> keyframes = new ArrayList<>(List.of(Keyframe.START));
        for (Keyframe key : keyPackets) {
            int frame = packetFrames[key.packet()];
            if (frame < frames && frame > keyframes.get(keyframes.size() - 1).frame()) {
                keyframes.add(new Keyframe(key.packet(), frame, key.position(), key.timestamp(), key.size()));
            }
        }
        return List.copyOf(keyframes);
    }
}
