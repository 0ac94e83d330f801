package org.shoal.platform.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.shoal.model.cascade.Assignment;
import org.shoal.platform.job.Records;
import org.shoal.proto.CascadeModel;
import org.shoal.proto.StoredAssignment;

class CascadeRecordsTest {
    @Test
    void readsAndWritesAnAssignmentOfFormat1() {
        byte[] sample = HexFormat.of().parseHex("080110021a020001220e0a02000212080000403f0000803e");

        Assignment assignment = CascadeRecords.assignment(Records.decode("sample", sample, StoredAssignment.parser()));

        assertThat(assignment).usingRecursiveComparison().isEqualTo(new Assignment(2, new int[] {0, -1}, new float[][] {
            {}, {0.75f, 0.25f}
        }));
        assertThat(Records.encode(CascadeRecords.stored(assignment))).isEqualTo(sample);
    }

    @Test
    void readsAModelOfFormat1() {
        CascadeModel model = Records.decode(
                "sample", HexFormat.of().parseHex("080112012a182121000000000000f03f"), CascadeModel.parser());

        assertThat(model.getSavedModel().toByteArray()).containsExactly(42);
        assertThat(model)
                .extracting(CascadeModel::getSide, CascadeModel::getScale)
                .containsExactly(33, 1.0);
    }
}
