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

    /** In the place of uname, getconf and ldd stand scripts that describe another system. */
    @ParameterizedTest
    @CsvSource({
        "Linux x86_64, glibc 2.35, ''", "Linux aarch64, glibc 2.40, ''", "Darwin arm64, '', ''",
        "Linux x86_64, glibc 2.34, has glibc 2.34", "Linux x86_64, glibc 2.17, needs glibc 2.35",
                "Linux x86_64, musl libc (x86_64), has musl libc",
        "Darwin x86_64, '', Intel", "MINGW64_NT-10.0 x86_64, '', WSL 2", "FreeBSD amd64, '', FreeBSD"
    })
    void anUnsupportedSystemGetsOneLine(String system, String libc, String cause) throws Exception {
        Launcher.install(folder).run("""
            printf '#!/bin/sh\\necho "%s"\\n' >bin/uname
            printf '#!/bin/sh\\necho "%s"\\n' >bin/ldd
            printf '#!/bin/sh\\nldd | grep glibc\\n' >bin/getconf
            chmod +x bin/uname bin/ldd bin/getconf
            PATH=$PWD/bin:$PATH sh bin/shoal --check-system >said 2>&1 || echo failed >>said
            """.formatted(system, libc));

        assertThat(Files.readString(folder.resolve("said")))
                .matches(cause.isEmpty() ? "" : "shoal: .*" + cause + ".*\nfailed\n");
    }
}
