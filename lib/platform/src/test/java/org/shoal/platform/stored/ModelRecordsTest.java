package org.shoal.platform.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.identity.Checkpoint;
import org.shoal.platform.job.Records;
import org.shoal.proto.IdentityModel;

class ModelRecordsTest {
    private static final Checkpoint UNSTEADY = new Checkpoint(
            new byte[] {1},
            new CropGeometry(16, 16, 1),
            8,
            16,
            new float[][] {{1}},
            new float[][] {{0, 1}},
            List.of(),
            1,
            true,
            new ContrastCurve(new int[] {0, 700}, new float[] {0.8f, 1.25f}));

    @Test
    void aCheckpointKeepsItsContrastCurve() throws IOException {
        IdentityModel stored =
                IdentityModel.parseFrom(ModelRecords.stored(UNSTEADY).toByteArray());

        assertThat(ModelRecords.checkpoint(stored)).usingRecursiveComparison().isEqualTo(UNSTEADY);
    }

    @Test
    void aStoredSampleWithACurveOpensWhole() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("identity-model-with-curve.pb")) {
            IdentityModel stored = Records.decode("sample", sample.readAllBytes(), IdentityModel.parser());

            assertThat(ModelRecords.checkpoint(stored))
                    .usingRecursiveComparison()
                    .isEqualTo(UNSTEADY);
        }
    }

    @Test
    void oneThatWasStoredWithoutACurveLeavesItsCropsAlone() {
        IdentityModel earlier = ModelRecords.stored(UNSTEADY).toBuilder()
                .clearContrastFrames()
                .clearContrastGains()
                .build();

        assertThat(ModelRecords.checkpoint(earlier).contrast().isSteady()).isTrue();
    }
}
