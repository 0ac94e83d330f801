package org.shoal.segmentation.service.uploads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;

class BucketListingTest {
    private final List<ObjectInfo> videos = new ArrayList<>();
    private final List<String> announced = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private ObjectStore store;

    @BeforeEach
    void countRequests(@TempDir Path folder) {
        ObjectStore real = new FolderStore(folder, folder, folder);
        store = (ObjectStore) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ObjectStore.class}, (proxy, method, arguments) -> {
                    requests.add(method.getName());
                    return method.invoke(real, arguments);
                });
    }

    @Test
    void hundredThousandOldVideosCostNoRequestAndNoEventEvenAfterARestart() {
        IntStream.range(0, 100_000).forEach(video -> videos.add(object(video + ".mp4", "1")));
        listing().run();
        assertThat(announced).hasSize(100_000);
        announced.clear();
        requests.clear();
        videos.set(7, object("7.mp4", "2"));
        videos.addAll(List.of(object("new.mp4", "1"), object("new.toml", "1"), object("notes.txt", "1")));

        BucketListing restarted = listing();
        restarted.run();
        restarted.run();

        assertThat(announced).containsExactly("new.toml", "7.mp4", "new.mp4");
        assertThat(requests).containsExactly("get", "put");
    }

    @Test
    void uploadIsNotRememberedUntilItIsAnnounced() {
        videos.add(object("fish.mp4", "1"));
        BucketListing failing = new BucketListing(store, BucketListing.Subject.UPLOADS, () -> videos, keys -> {
            throw new IllegalStateException("The bus is away");
        });

        assertThatThrownBy(failing::run).hasMessage("The bus is away");
        listing().run();

        assertThat(announced).containsExactly("fish.mp4");
    }

    private BucketListing listing() {
        return new BucketListing(store, BucketListing.Subject.UPLOADS, () -> videos, announced::addAll);
    }

    private static ObjectInfo object(String key, String version) {
        return new ObjectInfo(key, 1, Instant.EPOCH, version);
    }
}
