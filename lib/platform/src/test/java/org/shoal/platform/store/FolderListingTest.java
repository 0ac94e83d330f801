package org.shoal.platform.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderListingTest {
    @Test
    void filesThatComeAndGoDoNotBreakAListing(@TempDir Path folder) {
        ObjectStore store = new FolderStore(folder, folder, folder);
        store.put(Bucket.VIDEOS, "lab/stays.mp4", new byte[1]);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int file = 0; file < 2000; file++) {
                store.put(Bucket.VIDEOS, "lab/" + file, new byte[1]);
                store.delete(Bucket.VIDEOS, "lab/" + file);
            }
        });

        do {
            assertThat(store.list(Bucket.VIDEOS, ""))
                    .extracting(ObjectInfo::key)
                    .contains("lab/stays.mp4");
        } while (!writer.isDone());

        writer.join();
    }
}
