package org.shoal.platform.videos;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.shoal.model.BadInputException;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.ModelRecords;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.Settings;
import org.shoal.video.RecordingScan;

/** The objects that a job reads. */
public final class RecordingParts {
    private static final Pattern DIGITS_OR_NOT = Pattern.compile("[0-9]+|[^0-9]+");

    private RecordingParts() {}

    /** Every object that the result depends on: the recording's files and their times, the background's picture and what an earlier result has learnt. */
    public static List<ObjectInfo> inputs(ObjectStore store, List<String> parts, Settings settings) {
        List<ObjectInfo> inputs = new ArrayList<>(files(store, parts));
        background(store, settings).ifPresent(inputs::add);
        inputs.addAll(SideTimes.files(store, parts, settings));
        settings.learning()
                .transferFolder()
                .ifPresent(folder ->
                        inputs.addAll(ModelRecords.inputsIn(store, folder).values()));
        return inputs;
    }

    /** The picture of the empty arena, if the settings use one. */
    public static Optional<ObjectInfo> background(ObjectStore store, Settings settings) {
        BackgroundSettings background = settings.segmentation().background();
        return background
                .imageKey()
                .filter(key -> background.used().orElse(true))
                .map(key -> store.stat(Bucket.VIDEOS, key)
                        .orElseThrow(() -> new BadInputException("The background picture " + key
                                + " does not exist. Check background_subtraction_stat.")));
    }

    /** The recording's files in playing order, with each folder replaced by the pictures in it. */
    public static List<ObjectInfo> files(ObjectStore store, List<String> parts) {
        return parts.stream()
                .flatMap(part -> store
                        .stat(Bucket.VIDEOS, part)
                        .filter(file -> !isFolderMark(store, file))
                        .map(List::of)
                        .orElseGet(() -> pictures(store, part))
                        .stream())
                .toList();
    }

    /** Some stores answer for a folder's name with the empty object that marks it. */
    private static boolean isFolderMark(ObjectStore store, ObjectInfo file) {
        return file.size() == 0 && !store.list(Bucket.VIDEOS, file.key() + "/").isEmpty();
    }

    private static List<ObjectInfo> pictures(ObjectStore store, String folder) {
        String prefix = folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/";
        List<ObjectInfo> all = store.list(Bucket.VIDEOS, prefix);
        List<ObjectInfo> pictures = all.stream()
                .filter(file -> file.key().indexOf('/', prefix.length()) < 0)
                .filter(file -> file.key().charAt(prefix.length()) != '.' && RecordingScan.isPicture(file.key()))
                .toList();
        List<Numbered> numbered = pictures.stream()
                .map(file -> Numbered.of(file, prefix.length()))
                .filter(Numbered::hasNumber)
                .sorted()
                .toList();
        if (numbered.isEmpty()) {
            throw new BadInputException(
                    all.isEmpty()
                            ? folder + " does not exist, or is an empty folder. Check the path."
                            : folder + " holds no video and no numbered pictures. Check the path.");
        }
        return numbered.stream().map(Numbered::file).toList();
    }

    /** A file that sorts by the numbers in its name, 2 before 10. */
    private record Numbered(ObjectInfo file, List<String> pieces) implements Comparable<Numbered> {
        static Numbered of(ObjectInfo file, int nameStart) {
            String stem = file.key().substring(nameStart, file.key().lastIndexOf('.'));
            return new Numbered(
                    file,
                    DIGITS_OR_NOT
                            .matcher(stem)
                            .results()
                            .map(MatchResult::group)
                            .toList());
        }

        boolean hasNumber() {
            return pieces.stream().anyMatch(Numbered::isNumber);
        }

        @Override
        public int compareTo(Numbered other) {
            for (int i = 0; i < Math.min(pieces.size(), other.pieces.size()); i++) {
                String mine = pieces.get(i);
                String theirs = other.pieces.get(i);
                int order = isNumber(mine) && isNumber(theirs)
                        ? new BigInteger(mine).compareTo(new BigInteger(theirs))
                        : mine.compareTo(theirs);
                if (order != 0) {
                    return order;
                }
            }
            return Comparator.<Numbered>comparingInt(name -> name.pieces.size())
                    .thenComparing(name -> name.file.key())
                    .compare(this, other);
        }

        private static boolean isNumber(String piece) {
            return piece.charAt(0) >= '0' && piece.charAt(0) <= '9';
        }
    }
}
