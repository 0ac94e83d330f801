package org.shoal.platform.videos;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.settings.Settings;
import org.shoal.video.FrameTimes;
import org.shoal.video.RecordingScan;
import org.shoal.video.TimestampFile;

/** The {@link TimestampFile}s of a recording: the one that its settings name, or else those with its videos' names. */
public final class SideTimes {
    /** Enough for the longest recording, at 25 bytes a frame. */
    private static final long MAX_BYTES = 500_000_000;

    private SideTimes() {}

    /** None if the settings give a frame rate, which beats them. */
    public static List<ObjectInfo> files(ObjectStore store, List<String> parts, Settings settings) {
        if (settings.recording().framesPerSecond().isPresent()) {
            return List.of();
        }
        return settings.recording()
                .timestamps()
                .map(key -> List.of(store.stat(Bucket.VIDEOS, key)
                        .orElseThrow(
                                () -> new BadInputException("The file " + key + " does not exist. Check timestamps."))))
                .orElseGet(() -> parts.stream()
                        .map(part -> beside(store, part))
                        .takeWhile(Optional::isPresent)
                        .flatMap(Optional::stream)
                        .toList());
    }

    /** The key without the ending of such a file; empty if it is none. */
    public static Optional<String> stem(String key) {
        return TimestampFile.ENDINGS.stream()
                .filter(key::endsWith)
                .map(ending -> key.substring(0, key.length() - ending.length()))
                .findFirst();
    }

    /** The keys that such a file may have, by the name of a video with or without its extension. */
    public static List<String> keys(String video) {
        return TimestampFile.ENDINGS.stream()
                .flatMap(ending -> Stream.of(Keys.stem(video) + ending, video + ending))
                .filter(Keys::isStorable)
                .distinct()
                .toList();
    }

    /** One file holds the whole recording's times, or else each part has one. */
    static FrameTimes read(ObjectStore store, List<ObjectInfo> files, RecordingScan scan) {
        if (files.size() == 1) {
            return read(store, files.get(0), scan.times());
        }
        if (files.size() != scan.ofParts().size()) {
            throw new BadInputException("Only some files of " + scan.recording().name()
                    + " have their times beside them. Give each a file of times, or name one for all with timestamps.");
        }
        return FrameTimes.joined(IntStream.range(0, files.size())
                .mapToObj(part -> read(store, files.get(part), scan.ofParts().get(part)))
                .toList());
    }

    private static FrameTimes read(ObjectStore store, ObjectInfo file, FrameTimes own) {
        if (file.size() > MAX_BYTES) {
            throw new BadInputException(file.key() + " is too large to be a file of times. Check timestamps.");
        }
        return TimestampFile.read(
                file.key(), store.get(Bucket.VIDEOS, file.key()).orElse(new byte[0]), own);
    }

    private static Optional<ObjectInfo> beside(ObjectStore store, String video) {
        return keys(video).stream()
                .flatMap(key -> store.stat(Bucket.VIDEOS, key).stream())
                .findFirst();
    }
}
