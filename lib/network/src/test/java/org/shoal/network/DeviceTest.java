package org.shoal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shoal.model.BadInputException;

/** Holds for both builds: {@code -Pgpu} runs it on the CUDA library. */
class DeviceTest {
    private static final boolean GPU_PROFILE =
            System.getProperty("tensorflow.platform").endsWith("-gpu");

    @Test
    void libraryHasCudaOnlyUnderTheGpuProfile() {
        assertThat(TensorFlowRuntime.hasCuda()).isEqualTo(GPU_PROFILE);
    }

    @Test
    void processThatWasGivenAGpuRefusesTheCpu() {
        assumeFalse(GPU_PROFILE && Files.exists(Path.of("/dev/nvidiactl")), "This machine has a GPU");

        assertThat(Device.computesOnGpu()).isFalse();
        assertThat(Device.current()).isEqualTo(Device.CPU);
        assertThatCode(() -> Device.require(Map.of())).doesNotThrowAnyException();
        assertThatThrownBy(() -> Device.require(Map.of(Device.REQUIRE_GPU, "true")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(GPU_PROFILE ? "NVIDIA driver" : "use the GPU image");
    }
}
