package org.shoal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
    @TempDir
    Path folder;

    /** In the place of Java stands a script that prints its options. */
    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "track 'a clip.mp4' --animals 8, true",
                "track long.mp4, false",
                "track 'a clip.mp4' long.mp4, false",
                "track names-videos.toml, false",
                "track ., false",
                "track, false",
                "serve 'a clip.mp4', false"
            })
    void onlyAShortClipDoesWithoutTheOptimisingCompiler(String arguments, boolean without) throws Exception {
        Launcher.install(folder).run("""
                printf '#!/bin/sh\\necho "$@"\\n' >bin/java
                chmod +x bin/java
                dd if=/dev/zero of='a clip.mp4' bs=1 count=0 seek=5000000
                dd if=/dev/zero of=long.mp4 bs=1 count=0 seek=50000000
                touch names-videos.toml
                JAVA_HOME=. sh bin/shoal %s >options
                """.formatted(arguments));

        assertThat(Files.readString(folder.resolve("options")).contains("TieredStopAtLevel=1"))
                .isEqualTo(without);
    }
}
