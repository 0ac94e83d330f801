package org.shoal.review.measures;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.experiment.Experiment;
import org.shoal.measures.experiment.Trial;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.MeasuredRevision;
import org.shoal.platform.corrections.StoredTrials;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.BucketSettings;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.review.installation.Installation;
import org.shoal.review.installation.Refusal;
import org.shoal.review.validation.Reviews;
import org.shoal.settings.TrialSheets;

/** The results in a folder of the videos bucket and below it, as one experiment. Thread-safe. */
public final class Experiments {

    private static final int TABLE_ROWS = 200_000;

    private final Installation installation;
    private final Reviews reviews;
    private final Cache<RevisionOf, MeasureTable> tables = Caffeine.newBuilder()
            .maximumWeight(TABLE_ROWS)
            .weigher((RevisionOf key, MeasureTable table) -> 1 + table.rows().size())
            .build();

    private record RevisionOf(String job, int revision) {}

    public Experiments(Installation installation, Reviews reviews) {
        this.installation = installation;
        this.reviews = reviews;
    }

    /** A video's last finished result counts until there is a newer one. {@code folder} is empty or ends in a slash. */
    public Experiment of(List<JobStatus> jobs, String folder) {
        Map<String, JobStatus> finished = jobs.stream()
                .filter(job ->
                        job.getVideo().startsWith(folder) && !job.getResult().isEmpty())
                .collect(Collectors.toMap(
                        JobStatus::getVideo,
                        job -> job,
                        BinaryOperator.maxBy(
                                Comparator.comparing((JobStatus job) -> job.getState() == JobState.JOB_STATE_DONE)
                                        .thenComparing(job -> Statuses.instant(job.getQueuedAt()))),
                        TreeMap::new));
        TrialSheets sheets = new BucketSettings(installation.store()).sheets();
        List<Trial> trials = List.copyOf(finished.values()).parallelStream()
                .flatMap(job -> trial(job, job.getVideo().substring(folder.length()), sheets).stream())
                .toList();
        if (trials.isEmpty()) {
            throw Refusal.notFound("No video in " + (folder.isEmpty() ? "the bucket" : folder) + " has a result yet.");
        }
        return new Experiment(
                folder,
                trials,
                Measurer.latestJobs(jobs, key -> key.startsWith(folder) && !finished.containsKey(key)).stream()
                        .collect(Collectors.toMap(
                                job -> job.getVideo().substring(folder.length()),
                                job -> "Its job is " + Statuses.word(job.getState()) + ". " + job.getMessage(),
                                (one, other) -> one)));
    }

    /** Empty if someone has deleted the result. A revision of a long result counts once its files are written. */
    private Optional<Trial> trial(JobStatus job, String name, TrialSheets sheets) {
        StoredResults result = installation.result(job);
        if (!result.exists()) {
            return Optional.empty();
        }
        Supplier<CorrectionLog> log = () -> reviews.of(job).log();
        int revision = CorrectionLog.numbers(result).stream()
                .sorted(Comparator.reverseOrder())
                .filter(number -> CorrectionLog.result(result, number).exists()
                        || Measurer.excerptEnd(reviews.of(job)).isEmpty())
                .findFirst()
                .orElse(0);
        MeasureTable table = tables.get(
                new RevisionOf(job.getJob(), revision),
                key -> MeasuredRevision.storedTable(CorrectionLog.result(result, revision))
                        .orElseGet(
                                () -> new MeasuredRevision(log.get(), log.get().revision(revision)).table()));
        return Optional.of(StoredTrials.of(name, result, revision, table, sheets.of(job.getVideo()), log));
    }
}
