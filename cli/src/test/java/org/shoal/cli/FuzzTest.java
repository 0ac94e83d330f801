package org.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays the fuzzer's inputs: the sound ones that it starts from, named seed-, and each that it has found a fault with. */
class FuzzTest {
    @ParameterizedTest
    @ValueSource(strings = {"regions", "layers", "truth", "corrections", "stacks", "sheets", "times", "sequences"})
    void everyInputAndSomeDamagedCopiesEndInAResultOrARefusal(String parser) throws IOException, URISyntaxException {
        List<Path> inputs;
        try (Stream<Path> files =
                Files.list(Path.of(getClass().getResource("fuzz/" + parser).toURI()))) {
            inputs = files.sorted().toList();
        }
        Random random = new Random(1);
        assertThat(inputs).isNotEmpty();
        for (Path file : inputs) {
            byte[] input = Files.readAllBytes(file);
            boolean taken = FuzzTargets.feed(parser, input);
            assertThat(taken || !file.getFileName().toString().startsWith("seed-"))
                    .as("%s is taken", file)
                    .isTrue();
            for (int copy = 0; copy < 30; copy++) {
                byte[] damaged = input.clone();
                damaged[random.nextInt(input.length)] = input[random.nextInt(input.length)];
                FuzzTargets.feed(parser, damaged);
            }
        }
    }
}
