package org.shoal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shoal.model.BadInputException;
import org.shoal.platform.UnavailableException;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.S3Store;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.RecordingParts;

/** What handlers rely on in an object store, on a real S3 server. */
class S3StoreIT extends OnCluster {
    private final ObjectStore store = installed.store();

    @Test
    void listingAndStatGiveOneVersionForAnyKeyAndSize(@TempDir Path folder) throws IOException {
        byte[] large = new byte[17 << 20];
        new Random(1).nextBytes(large);
        store.put(Bucket.WORK, "keys/a+b c%20&ñ=?#.bin", new byte[] {7});
        store.put(Bucket.WORK, "keys/empty", new byte[0]);
        store.put(Bucket.WORK, "keys/parts", large);
        store.upload(Bucket.WORK, "keys/uploaded", Files.write(folder.resolve("large"), large));

        assertThat(store.list(Bucket.WORK, "keys/"))
                .hasSize(4)
                .allSatisfy(listed ->
                        assertThat(store.stat(Bucket.WORK, listed.key())).contains(listed));
        assertThat(store.get(Bucket.WORK, "keys/parts").orElseThrow()).isEqualTo(large);
        store.download(Bucket.WORK, "keys/uploaded", folder.resolve("new/copy"));
        assertThat(Files.mismatch(folder.resolve("new/copy"), folder.resolve("large")))
                .isEqualTo(-1);
        try (InputStream content = URI.create(store.location(Bucket.WORK, "keys/a+b c%20&ñ=?#.bin"))
                .toURL()
                .openStream()) {
            assertThat(content.readAllBytes()).containsExactly(7);
        }
    }

    @Test
    void oneOfManyWritersWins() {
        List<CompletableFuture<Boolean>> writers = IntStream.range(0, 8)
                .mapToObj(writer -> CompletableFuture.supplyAsync(
                        () -> store.putIfAbsent(Bucket.WORK, "race", new byte[] {(byte) writer}),
                        task -> new Thread(task).start()))
                .toList();

        List<Boolean> won = writers.stream().map(CompletableFuture::join).toList();

        assertThat(won).containsOnlyOnce(true);
        assertThat(store.get(Bucket.WORK, "race").orElseThrow()).containsExactly(won.indexOf(true));
    }

    @Test
    void missingObjectIsNoFault() {
        store.delete(Bucket.WORK, "missing/object");

        assertThat(store.get(Bucket.WORK, "missing/object")).isEmpty();
        assertThat(store.stat(Bucket.WORK, "missing/object")).isEmpty();
        assertThat(store.list(Bucket.WORK, "missing/")).isEmpty();
    }

    @Test
    void markOfAFolderOfPicturesIsNoPicture() {
        store.put(Bucket.VIDEOS, "marked/", new byte[0]);
        store.put(Bucket.VIDEOS, "marked/1.png", new byte[1]);

        for (String part : List.of("marked", "marked/")) {
            assertThat(RecordingParts.files(store, List.of(part)))
                    .extracting(ObjectInfo::key)
                    .containsExactly("marked/1.png");
        }
    }

    @Test
    void keyCannotLeaveItsBucket() {
        assertThatThrownBy(() -> store.location(Bucket.VIDEOS, "../work/race")).isInstanceOf(BadInputException.class);
    }

    @Test
    void wrongCredentialsAreNoJobsFault() {
        Map<String, String> variables = new HashMap<>(cluster.variables());
        variables.put(Connection.S3_SECRET_KEY, "mistyped");
        S3Store refused = new S3Store(Connection.from(variables).s3(), Duration.ZERO);

        assertThatThrownBy(() -> refused.get(Bucket.WORK, "race"))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("SignatureDoesNotMatch")
                .hasMessageNotContaining("mistyped");
    }
}
