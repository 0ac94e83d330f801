package org.shoal.cli.result;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shoal.formats.TrajectoryFiles;
import org.shoal.model.BadInputException;
import org.shoal.model.FullDisk;
import org.shoal.model.column.PageCache;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.DroppedFiles;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.postprocess.ResultWriter;
import org.shoal.postprocess.Reviser;
import org.shoal.proto.StoredResult;

/**
 * The folder of a result, held by one run. The run works in a hidden folder inside it, and its files replace those
 * of an earlier result only when all are written. No other file is ever changed.
 */
public final class SessionFolder implements AutoCloseable {
    public static final String WORK = ".shoal-work";
    private static final String LOCK = "lock";
    private static final List<String> OUR_NAMES = List.of(
            ResultWriter.SESSION, ResultWriter.REPORT, ResultWriter.SETTINGS, "doubts.csv", "trajectories", "result");

    private final Path folder;
    private final Path work;
    private final Path job;
    private final FileChannel lock;
    private final boolean created;

    private SessionFolder(Path folder, String jobId, FileChannel lock, boolean created) {
        this.folder = folder;
        this.work = folder.resolve(WORK);
        this.job = work.resolve(jobId);
        this.lock = lock;
        this.created = created;
    }

    /** The stored result in a folder that {@code track} wrote, or that was fetched from the results bucket. */
    public static StoredResults result(Path folder) {
        if (!Files.isRegularFile(folder.resolve(StoredResults.HEAD))) {
            throw new BadInputException(folder + " is not a result of Shoal: it has no " + StoredResults.HEAD
                    + ". Give the folder that holds report.html.");
        }
        return new StoredResults(
                new FolderStore(folder, folder, folder), folder.toAbsolutePath().normalize() + "/");
    }

    /** Whether all files of a result are in place. */
    public static boolean isWhole(Path folder, StoredResult head) {
        return head.getFilesList().stream().map(folder::resolve).allMatch(Files::isRegularFile);
    }

    /** Locks the folder, and drops what other jobs left unfinished in it. The scratch file of the columns goes onto its disk too. */
    public static SessionFolder open(Path folder, String jobId) throws IOException {
        refuseForeignFiles(folder);
        boolean created = !Files.exists(folder);
        SessionFolder session = new SessionFolder(folder, jobId, lock(folder), created);
        try (Stream<Path> entries = Files.list(session.work)) {
            for (Path entry : entries.toList()) {
                if (!entry.equals(session.job) && !entry.endsWith(LOCK)) {
                    deleteTree(entry);
                }
            }
        }
        session.store().deletePartials(Bucket.RESULTS);
        PageCache.spillInto(session.work);
        return session;
    }

    /** Whether an earlier run of this job was stopped. */
    public boolean resumes() {
        return Files.isDirectory(job);
    }

    public FolderStore store() {
        return new FolderStore(Path.of(""), job, staged());
    }

    /** Moves the files into place. The head goes first, so whenever this is killed, it lists all that is ours.
     * Returns where the earlier result's corrections went, if it had any. */
    public Optional<Path> publish() throws IOException {
        Optional<Path> aside = Optional.empty();
        if (Files.exists(staged().resolve(StoredResults.HEAD))) {
            aside = setCorrectionsAside();
            for (Path stale : earlierFiles()) {
                Files.deleteIfExists(stale);
                deleteEmptyFolders(stale);
            }
            move(staged().resolve(StoredResults.HEAD));
        }
        try (Stream<Path> files = Files.walk(staged())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!String.valueOf(file.getFileName()).startsWith(".")) {
                    move(file);
                }
            }
        }
        discardWork();
        return aside;
    }

    public void discardWork() throws IOException {
        if (Files.exists(job)) {
            // Renamed first, so that a kill cannot leave half a job to be resumed.
            deleteTree(Files.move(job, work.resolve("discarded")));
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            PageCache.spillIntoTemporaryFolder();
            if (!Files.exists(job)) {
                deleteTree(work);
                if (created && isEmpty(folder)) {
                    Files.delete(folder);
                }
            }
        }
    }

    private Path staged() {
        return job.resolve("staged");
    }

    private void move(Path file) throws IOException {
        Path target = folder.resolve(staged().relativize(file));
        Files.createDirectories(target.resolveSibling(""));
        Files.move(file, target, StandardCopyOption.REPLACE_EXISTING);
    }

    /** Corrections fit only the identities that they were made on, so another job's are kept in a folder of their own. */
    private Optional<Path> setCorrectionsAside() throws IOException {
        String earlier = earlierHead()
                .map(head -> head.getRequest().getJob().getId())
                .filter(id -> id.matches("\\w+"))
                .orElse("unknown");
        if (job.endsWith(earlier) || !Files.exists(folder.resolve(StoredResults.HEAD))) {
            return Optional.empty();
        }
        for (String signpost : Reviser.SIGNPOSTS) {
            Files.deleteIfExists(folder.resolve(signpost));
        }
        Path aside = folder.resolve("corrections_of_" + earlier);
        for (int copy = 2; Files.exists(aside); copy++) {
            aside = folder.resolve("corrections_of_" + earlier + "_" + copy);
        }
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String name = String.valueOf(entry.getFileName());
                if (DroppedFiles.isDropped(name) || (name + "/").equals(CorrectionLog.FOLDER)) {
                    Files.move(entry, Files.createDirectories(aside).resolve(name));
                }
            }
        }
        return Optional.of(aside).filter(Files::exists);
    }

    private Optional<StoredResult> earlierHead() {
        return head(folder);
    }

    /** Empty if the folder holds no result, or a damaged one. */
    public static Optional<StoredResult> head(Path folder) {
        try {
            return Optional.of(result(folder).head());
        } catch (BadInputException noneOrDamaged) {
            return Optional.empty();
        }
    }

    /** The files of the result that is being replaced, and those that were exported from it, but not its head. */
    private List<Path> earlierFiles() {
        return earlierHead().stream()
                .flatMap(head -> Stream.concat(head.getFilesList().stream(), TrajectoryFiles.NAMES.stream()))
                .distinct()
                .filter(name -> !name.equals(StoredResults.HEAD))
                .map(name -> folder.resolve(name).normalize())
                .filter(file -> file.startsWith(folder) && Files.isRegularFile(file))
                .toList();
    }

    private void deleteEmptyFolders(Path deleted) throws IOException {
        Path parent = deleted.getParent();
        while (parent != null && !parent.equals(folder) && !Files.isSymbolicLink(parent) && isEmpty(parent)) {
            Files.delete(parent);
            parent = parent.getParent();
        }
    }

    private static void refuseForeignFiles(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file. Give a folder with --out.");
        }
        if (Files.exists(folder.resolve(StoredResults.HEAD))) {
            return;
        }
        for (String name : OUR_NAMES) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(folder + " holds " + name + " but is not a result of Shoal, so it is left"
                        + " as it is. Choose another folder with --out.");
            }
        }
    }

    private static FileChannel lock(Path folder) throws IOException {
        Path file = folder.resolve(WORK).resolve(LOCK);
        FileChannel channel;
        try {
            Files.createDirectories(folder.resolve(WORK));
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            if (FullDisk.caused(e)) {
                throw FullDisk.in(folder, e);
            }
            throw new BadInputException("The folder " + folder + " cannot be written. Choose another with --out.", e);
        }
        // A run that has just ended deletes its lock file, and a lock on that would keep nobody out.
        if (!tryLock(channel) || !Files.exists(file)) {
            channel.close();
            throw new BadInputException(
                    "Another run is tracking into " + folder + ". Wait for it, or choose another folder with --out.");
        }
        return channel;
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        } catch (IOException noLocksOnThisFileSystem) {
            return true;
        }
    }

    private static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        }
    }

    /** Follows no links. */
    public static void deleteTree(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
