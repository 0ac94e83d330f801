package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;

/** Post-processing is stopped before each of its writes in turn, and then taken up again. */
class ResumedResultTest {
    private static final Set<String> WRITES = Set.of("put", "putIfAbsent", "write");

    private static final class Killed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    @TempDir
    Path folder;

    @Test
    void itEndsWithTheSameFilesAndRepeatsNoFinishedWork() throws IOException, URISyntaxException {
        StoredJob undisturbed = waiting("undisturbed");
        undisturbed.finish();
        Map<String, String> expected = files(undisturbed);
        int fromStoredBlocks = 0;
        for (int writes = 0; ; writes++) {
            StoredJob job = waiting("killed-" + writes);
            if (!isKilled(job, writes)) {
                break;
            }
            boolean hasBlocks = Files.exists(job.folder().resolve("jobs/sample/checkpoints/result.pb"));
            List<String> finished = job.store().list(Bucket.WORK, "jobs/sample/checkpoints/result/files/").stream()
                    .map(file -> file.key().replaceFirst(".*?/files/", ""))
                    .toList();
            List<String> touched = new CopyOnWriteArrayList<>();
            job.finish(watched(job, (method, key) -> touched.add(method + " " + key)));

            assertThat(files(job)).as("after %d writes", writes).isEqualTo(expected);
            assertThat(finished).noneMatch(name -> touched.contains("write " + name));
            assertThat(touched.stream().anyMatch(call -> call.contains("shapes-")))
                    .isNotEqualTo(hasBlocks);
            fromStoredBlocks += hasBlocks && !finished.isEmpty() ? 1 : 0;
        }
        assertThat(fromStoredBlocks).isGreaterThan(10);
    }

    @Test
    void filesThatHaveGoneSinceAreWrittenAgain() throws IOException, URISyntaxException {
        StoredJob job = waiting("job");
        job.finish();
        Map<String, String> expected = files(job);

        job.finishWithout("result");

        assertThat(files(job)).isEqualTo(expected);
    }

    private StoredJob waiting(String name) throws IOException, URISyntaxException {
        StoredJob job = StoredJob.copy("job-evidence", Files.createDirectories(folder.resolve(name)));
        if (Files.exists(job.results())) {
            PathUtils.deleteDirectory(job.results());
        }
        Files.deleteIfExists(job.manifest("result"));
        return job;
    }

    private static boolean isKilled(StoredJob job, int writes) {
        AtomicInteger left = new AtomicInteger(writes);
        try {
            job.finish(watched(job, (method, key) -> {
                if (WRITES.contains(method) && left.getAndDecrement() <= 0) {
                    throw new Killed();
                }
            }));
            return false;
        } catch (Killed killed) {
            return true;
        }
    }

    /** Its store, which first tells of each request's method and key. */
    private static ObjectStore watched(StoredJob job, BiConsumer<String, String> watcher) {
        return (ObjectStore) Proxy.newProxyInstance(
                ObjectStore.class.getClassLoader(), new Class<?>[] {ObjectStore.class}, (proxy, method, arguments) -> {
                    watcher.accept(method.getName(), (String) arguments[1]);
                    return method.invoke(job.store(), arguments);
                });
    }

    private static Map<String, String> files(StoredJob job) {
        return job.store().list(Bucket.RESULTS, "").stream()
                .collect(Collectors.toMap(
                        ObjectInfo::key,
                        file -> HexFormat.of()
                                .toHexDigits(Arrays.hashCode(job.store()
                                        .get(Bucket.RESULTS, file.key())
                                        .orElseThrow()))));
    }
}
