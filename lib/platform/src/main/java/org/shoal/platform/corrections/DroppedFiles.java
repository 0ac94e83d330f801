package org.shoal.platform.corrections;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shoal.model.BadInputException;
import org.shoal.model.correction.Correction;
import org.shoal.model.correction.Merge;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.status.Reports;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Keys;
import org.shoal.proto.JobRef;

/** The files that people put beside a result, whose names end in {@code corrections.json}. They are never changed. */
public record DroppedFiles(CorrectionLog log) {
    private static final Pattern IN_SESSION = Pattern.compile("(?s)(.+)/session_(\\w+)/(.+)");

    /** The job whose result a key of the results bucket corrects, as a person's file or a revision's. */
    public static Optional<JobRef> jobOf(String key) {
        if (!key.endsWith(CorrectionLog.FILE)) {
            return Optional.empty();
        }
        Matcher parts = IN_SESSION.matcher(key);
        return parts.matches() && (isDropped(parts.group(3)) || CorrectionLog.isRevisionFile(parts.group(3)))
                ? Optional.of(JobRef.newBuilder()
                        .setVideo(parts.group(1))
                        .setId(parts.group(2))
                        .build())
                : Optional.empty();
    }

    /** Tells post-processing of each result that some of these keys correct. */
    public static void announce(Bus bus, List<String> keys) {
        keys.stream()
                .flatMap(key -> jobOf(key).stream())
                .distinct()
                .forEach(job -> new Reports(bus, job).correctionsChanged());
    }

    /** {@code name} is within the result's folder. */
    public static boolean isDropped(String name) {
        return name.endsWith(CorrectionLog.FILE) && !name.contains("/") && !name.startsWith(".");
    }

    /** Makes a revision of each file whose content is new, the oldest first. Returns why the others were refused. */
    public List<String> takeAll() {
        StoredResults result = log.original();
        List<ObjectInfo> files =
                result.store().list(Bucket.RESULTS, result.prefix(), key -> isDropped(name(key))).stream()
                        .sorted(Comparator.comparing(ObjectInfo::modified))
                        .toList();
        List<String> refusals = new ArrayList<>();
        for (ObjectInfo file : files) {
            try {
                checkSize(name(file.key()), file.size());
                result.store().get(Bucket.RESULTS, file.key()).ifPresent(content -> take(name(file.key()), content));
            } catch (BadInputException e) {
                refusals.add(String.valueOf(e.getMessage()));
            }
        }
        return refusals;
    }

    public static void checkSize(String name, long bytes) {
        if (bytes > CorrectionsFile.MAX_BYTES) {
            throw new BadInputException(
                    name + " is larger than 4 MB, the limit for corrections. Is it the right file?");
        }
    }

    /** A file that has been taken in before replaces the corrections that it brought then. */
    public void take(String name, byte[] content) {
        String digest = Keys.digest(List.of(name, new String(content, StandardCharsets.ISO_8859_1)));
        if (log.latest().imported().contains(digest)) {
            return;
        }
        CorrectionsFile file = CorrectionsFile.parse(name, content);
        List<Correction> corrections = log.read(name, file);
        CorrectionLog.Outcome outcome;
        try {
            Revision from = log.revision(file.revision());
            List<Correction> base = from.corrections();
            outcome = log.save(
                    latest -> Merge.joined(base, Merge.without(latest.by(name), base)),
                    corrections,
                    name,
                    List.of(digest),
                    CorrectionLog.measures(name, file).filter(toml -> !toml.equals(log.measureSettings(from))));
        } catch (BadInputException e) {
            throw new BadInputException(name + ": " + e.getMessage(), e);
        }
        if (outcome instanceof CorrectionLog.Clashed clashed) {
            throw new BadInputException(name + " was made from revision " + file.revision()
                    + ", and others have since changed the same animals (" + clashed.describe() + "). Copy "
                    + CorrectionLog.folder(clashed.latest().number()) + CorrectionLog.FILE
                    + ", add your corrections to it, and put it in this file's place.");
        }
    }

    private String name(String key) {
        return key.substring(log.original().prefix().length());
    }
}
