package org.shoal.segmentation.service.status;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.util.Timestamps;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Bus;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.JobStatus;

class TurnsTest implements Bus {
    private static final int LIMIT = 2;

    private final List<Integer> started = new ArrayList<>();
    private Platform platform;
    private long listed;

    @BeforeEach
    void countListedEntries(@TempDir Path folder) {
        ObjectStore files = new FolderStore(folder, folder, folder);
        platform = new Platform(
                (ObjectStore) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {ObjectStore.class}, (store, method, arguments) -> {
                            Object answer = method.invoke(files, arguments);
                            listed += answer instanceof List<?> entries ? entries.size() : 0;
                            return answer;
                        }),
                this);
    }

    @Override
    public <E extends Message> void publish(Topic<E> topic, E event) {
        started.add(Integer.valueOf(((ChunkRequested) event).getJob().getId()));
    }

    @Test
    void aChangeListsABoundedNumberOfEntriesWithAnyBacklog() {
        int jobs = 800;

        queueAndFinish(jobs, List.of(new Turns(platform, LIMIT)));

        assertThat(started).isEqualTo(IntStream.range(0, jobs).boxed().toList());
        assertThat(listed / (2 * jobs)).isLessThan(150);
    }

    @Test
    void replicasThatRememberDifferentBacklogsStartEachJobOnce() {
        int jobs = 450;

        queueAndFinish(
                jobs, List.of(new Turns(platform, LIMIT), new Turns(platform, LIMIT), new Turns(platform, LIMIT)));

        assertThat(started).hasSize(jobs).doesNotHaveDuplicates();
    }

    @Test
    void anotherLabStartsAtOnceBehindALongBacklog() {
        Turns turns = new Turns(platform, LIMIT);
        IntStream.range(0, 450).forEach(job -> turns.add(job(job)));
        turns.startNext();

        turns.add(job(450).toBuilder().setVideo("other/one.mp4").build());
        turns.startNext();

        assertThat(started).containsExactly(0, 1, 450);
    }

    /** Each job is always with the same replica, as its video's partition is. */
    private void queueAndFinish(int jobs, List<Turns> replicas) {
        for (int job = 0; job < jobs; job++) {
            Turns turns = replicas.get(job % replicas.size());
            turns.add(job(job));
            turns.startNext();
        }
        for (int ended = 0; ended < started.size(); ended++) {
            assertThat(started).hasSize(Math.min(jobs, ended + LIMIT));
            Turns turns = replicas.get(started.get(ended) % replicas.size());
            turns.remove(job(started.get(ended)));
            turns.startNext();
        }
    }

    private static JobStatus job(int number) {
        return JobStatus.newBuilder()
                .setJob(String.valueOf(number))
                .setVideo("lab/" + number + ".mp4")
                .setQueuedAt(Timestamps.fromSeconds(number))
                .build();
    }
}
