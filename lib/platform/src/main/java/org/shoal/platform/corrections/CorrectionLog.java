package org.shoal.platform.corrections;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;
import org.shoal.model.correction.Checklist;
import org.shoal.model.correction.Correction;
import org.shoal.model.correction.Corrections;
import org.shoal.model.correction.Merge;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Keys;
import org.shoal.proto.StoredResult;
import org.shoal.settings.DrawnOn;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.PathResolver;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.TrialSettings;

/**
 * The revisions of one result: {@code revisions/<n>/corrections.json} beside it, each with the whole list.
 *
 * <p>A file is written only if its number is free, and never changed. Whoever loses a number merges with the winner
 * and takes the next, so any number of processes can save at once.
 */
public final class CorrectionLog {
    /** Among what a revision has imported, this starts the digest of settings that were given to `shoal track`. */
    private static final String GIVEN = "settings-";

    /** And this the digest of the trial's start that was given. */
    private static final String GIVEN_START = "start-";

    public static final String FILE = "corrections.json";
    public static final String FOLDER = "revisions/";

    /** Keeps a revision's file well under the size that can be read. */
    private static final int MAX_CORRECTIONS = 10_000;

    private static final Pattern NUMBERED = Pattern.compile(FOLDER + "([1-9]\\d{0,8})/" + Pattern.quote(FILE));

    private final StoredResults original;
    private final StoredResult head;
    private final Supplier<Stream<Stretch>> atHand;

    /** What came of an attempt to save. */
    public sealed interface Outcome {}

    public record Saved(Revision revision) implements Outcome {}

    /** Nothing was saved. {@code proposal} has everyone's changes, for a person to check and save. */
    public record Clashed(Revision latest, Revision proposal, List<Correction> clashes) implements Outcome {
        public String describe() {
            return clashes.stream().limit(5).map(Correction::describe).collect(Collectors.joining("; "));
        }
    }

    /** {@code head} is that of the tracker's own result. */
    public CorrectionLog(StoredResults original, StoredResult head) {
        this(original, head, Stream::empty);
    }

    /** {@code atHand} gives those of its blocks that are in memory. A correction's fragment is looked for there first. */
    public CorrectionLog(StoredResults original, StoredResult head, Supplier<Stream<Stretch>> atHand) {
        this.original = original;
        this.head = head;
        this.atHand = atHand;
    }

    /** What a revision's files start with, within the result's folder. */
    public static String folder(int revision) {
        return revision == 0 ? "" : FOLDER + revision + "/";
    }

    static boolean isRevisionFile(String name) {
        return NUMBERED.matcher(name).matches();
    }

    public StoredResults original() {
        return original;
    }

    public StoredResult head() {
        return head;
    }

    public Checklist checklist() {
        return new Checklist(
                StoredResults.appraisal(head).findings(),
                StoredResults.doubts(head),
                TrackedArena.names(ArenaRecords.tracked(head)),
                head.getRecording().getFrameTimesCount());
    }

    /** A revision's own result, which exists once post-processing has applied its corrections. */
    public StoredResults result(int revision) {
        return result(original, revision);
    }

    public static StoredResults result(StoredResults original, int revision) {
        return new StoredResults(original.store(), original.prefix() + folder(revision));
    }

    /** The revisions that have been saved, in rising order and without 0. */
    public List<Integer> numbers() {
        return numbers(original);
    }

    public static List<Integer> numbers(StoredResults original) {
        return original.store().list(Bucket.RESULTS, original.prefix() + FOLDER, key -> key.endsWith(FILE)).stream()
                .map(object -> NUMBERED.matcher(
                        object.key().substring(original.prefix().length())))
                .filter(Matcher::matches)
                .map(name -> Integer.valueOf(name.group(1)))
                .sorted()
                .toList();
    }

    public Revision latest() {
        return revision(latestNumber());
    }

    /** From the listing alone, so a damaged revision does not stand in the way. */
    public int latestNumber() {
        List<Integer> numbers = numbers();
        return numbers.isEmpty() ? 0 : numbers.get(numbers.size() - 1);
    }

    public Revision revision(int number) {
        if (number == 0) {
            return Revision.ORIGINAL;
        }
        String name = folder(number) + FILE;
        CorrectionsFile file = CorrectionsFile.parse(
                name,
                original.store()
                        .get(Bucket.RESULTS, original.prefix() + name)
                        .orElseThrow(() -> new BadInputException("The result has no revision " + number + ".")));
        return new Revision(
                number,
                read(name, file),
                file.corrections().stream().map(CorrectionEntry::author).toList(),
                file.digests(),
                measures(name, file));
    }

    /** As TOML, the settings that a revision is measured by. */
    public String measureSettings(Revision revision) {
        return revision.measures()
                .orElseGet(() -> MeasureSettings.within(head.getRequest().getSettingsToml()));
    }

    /** Saves a revision that has the latest one's corrections and other settings for measuring, unless they are the same. */
    public Revision remeasure(UnaryOperator<SettingsStack> change) {
        return remeasure(change, List.of());
    }

    /**
     * Follows the settings that a video is tracked with again, if they differ from those that it was last tracked with. Otherwise what was
     * saved on the page since stays.
     */
    public void remeasureAsGiven(String given) {
        String toml = fitted(given);
        follow(
                GIVEN,
                toml,
                text -> MeasureSettings.lines(text, key -> !key.equals(TrialSettings.START)),
                earlier -> new SettingsStack().text("The video's settings", toml));
        startAsGiven(toml);
    }

    /** The same for the trial's start alone, so that a changed sheet costs no zone that was drawn on the page. */
    public void startAsGiven(String toml) {
        follow(
                GIVEN_START,
                toml,
                MeasureSettings::start,
                earlier -> earlier.assignment(TrialSettings.START + "=", PathResolver.KEYS)
                        .text("The video's settings", MeasureSettings.start(toml)));
    }

    private String fitted(String toml) {
        return DrawnOn.fitted(
                toml, head.getRecording().getWidth(), head.getRecording().getHeight());
    }

    private void follow(String mark, String toml, UnaryOperator<String> part, UnaryOperator<SettingsStack> change) {
        Function<String, String> digest = text -> mark + Keys.digest(List.of(part.apply(text)));
        String last = latest().imported().stream()
                .filter(entry -> entry.startsWith(mark))
                .reduce(digest.apply(measureSettings(revision(0))), (earlier, later) -> later);
        if (!last.equals(digest.apply(toml))) {
            remeasure(
                    change,
                    Stream.of(digest.apply(toml), GIVEN_START + Keys.digest(List.of(MeasureSettings.start(toml))))
                            .distinct()
                            .toList());
        }
    }

    /** Makes a revision with nothing changed, whose files this release will write. */
    public void repeat() {
        Revision next;
        do {
            Revision latest = latest();
            next = latest.next(latest.corrections(), "", List.of());
        } while (!write(next));
    }

    private Revision remeasure(UnaryOperator<SettingsStack> change, List<String> imported) {
        while (true) {
            Revision latest = latest();
            String before = measureSettings(latest);
            String after = fitted(
                    MeasureSettings.within(change.apply(new SettingsStack().text("The result's settings", before))
                            .build()
                            .toml()));
            if (Settings.parse(after).measures().equals(Settings.parse(before).measures())) {
                return latest;
            }
            Revision next = latest.next(latest.corrections(), "", imported).measuredBy(Optional.of(after));
            if (write(next)) {
                return next;
            }
        }
    }

    static Optional<String> measures(String name, CorrectionsFile file) {
        return Optional.ofNullable(file.measures()).map(toml -> {
            String all = new SettingsStack()
                    .text(name + ", in measures", toml)
                    .build()
                    .toml();
            if (!MeasureSettings.outside(all).isEmpty()) {
                throw new BadInputException(name + ": measures may hold only "
                        + String.join(", ", new TreeSet<>(MeasureSettings.KEYS)) + ".");
            }
            return all;
        });
    }

    /** Refuses entries that do not fit the result. {@code source} starts the message. */
    public List<Correction> checked(String source, List<CorrectionEntry> entries) {
        checkCount(entries.size());
        List<Correction> corrections = new ArrayList<>();
        Checklist checklist = checklist();
        for (CorrectionEntry entry : entries) {
            try {
                corrections.add(withinOneArena(entry.checked(head, checklist), checklist.arenas()));
            } catch (BadInputException e) {
                throw new BadInputException(
                        source + ": correction " + (corrections.size() + 1) + " " + e.getMessage(), e);
            }
        }
        return List.copyOf(corrections);
    }

    /** Saves a whole list that was made from an earlier revision's. A list that changes nothing makes no revision. */
    public Outcome save(int base, List<Correction> corrections, String author) {
        List<Correction> before = revision(base).corrections();
        return save(latest -> before, corrections, author, List.of(), Optional.empty());
    }

    List<Correction> read(String name, CorrectionsFile file) {
        String job = head.getRequest().getJob().getId();
        if (file.job() != null && !file.job().equals(job)) {
            throw new BadInputException(name + " is for job " + file.job() + ", but this is the result of job " + job
                    + ". Identities differ from job to job, so make the corrections anew.");
        }
        return checked(name, file.corrections());
    }

    /** {@code base} gives the list that the corrections were made from, in view of the latest revision. */
    Outcome save(
            Function<Revision, List<Correction>> base,
            List<Correction> corrections,
            String author,
            List<String> imported,
            Optional<String> measures) {
        while (true) {
            Revision latest = latest();
            Merge merge = Merge.of(base.apply(latest), corrections, latest.corrections());
            boolean known = latest.imported().containsAll(imported);
            if (known && (!imported.isEmpty() || merge.merged().equals(latest.corrections()))) {
                return new Saved(latest);
            }
            Revision next = latest.next(merge.merged(), author, imported).measuredBy(measures);
            if (!merge.clashes().isEmpty()) {
                return new Clashed(latest, next, merge.clashes());
            }
            checkWhole(next, latest);
            if (write(next)) {
                return new Saved(next);
            }
        }
    }

    private static Correction withinOneArena(Correction correction, List<String> arenas) {
        List<String> named =
                correction.identities().stream().map(arenas::get).distinct().toList();
        if (correction instanceof Correction.Swap && named.size() > 1) {
            throw new BadInputException("swaps animals of the arenas " + String.join(" and ", named)
                    + ", but none crosses a wall. If they do, track again with arenas = [].");
        }
        return correction;
    }

    private void checkWhole(Revision next, Revision latest) {
        checkCount(next.corrections().size());
        new Corrections(next.corrections()).labels(StoredResults.labels(head));
        List<Integer> unseen = Merge.without(next.corrections(), latest.corrections()).stream()
                .flatMap(added ->
                        added instanceof Correction.Reassign reassign ? Stream.of(reassign.fragment()) : Stream.empty())
                .collect(Collectors.toCollection(ArrayList::new));
        atHand.get().forEach(stretch -> unseen.removeIf(stretch::shows));
        for (int block = 0; block < StoredResults.blockCount(head) && !unseen.isEmpty(); block++) {
            unseen.removeIf(original.stretch(head, block)::shows);
        }
        if (!unseen.isEmpty()) {
            throw new BadInputException("The result has no fragment " + unseen.get(0)
                    + " of a single animal. Take the number from a seen position in trajectories/details.csv.");
        }
    }

    private static void checkCount(int corrections) {
        if (corrections > MAX_CORRECTIONS) {
            throw new BadInputException("A result can have " + MAX_CORRECTIONS + " corrections, not " + corrections
                    + ". With so many faults, change the settings and track again.");
        }
    }

    private boolean write(Revision revision) {
        if (!new HeadReader(original)
                .withoutRecording()
                .getRequest()
                .getJob()
                .equals(head.getRequest().getJob())) {
            throw new BadInputException("The video has been tracked again since this result was opened. Open it anew.");
        }
        CorrectionsFile file = new CorrectionsFile(
                CorrectionsFile.FORMAT_VERSION,
                head.getRequest().getJob().getId(),
                revision.number(),
                Author.now("").at(),
                revision.imported().isEmpty() ? null : revision.imported(),
                revision.measures().orElse(null),
                revision.entries());
        return original.store()
                .putIfAbsent(Bucket.RESULTS, original.prefix() + folder(revision.number()) + FILE, file.print());
    }
}
