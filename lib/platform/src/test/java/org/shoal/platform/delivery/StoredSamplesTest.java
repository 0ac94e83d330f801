package org.shoal.platform.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.shoal.platform.job.Records;
import org.shoal.platform.stored.Columns;
import org.shoal.proto.StoredColumnPart;
import org.shoal.proto.StoredJobEntry;
import org.shoal.proto.StoredListing;
import org.shoal.proto.StoredPartClaim;
import org.shoal.proto.StoredPositions;
import org.shoal.proto.StoredTraining;
import org.shoal.proto.StoredTries;

/** The services' own records in the work bucket, as format 1 wrote them. */
class StoredSamplesTest {
    @Test
    void formatOneIsRead() {
        assertThat(read("080110021a024f4d", StoredTries.parser()))
                .returns(2, StoredTries::getCount)
                .returns("OM", StoredTries::getError);
        assertThat(read("0801120b0a0261311205612e6d7034", StoredJobEntry.parser())
                        .getJob()
                        .getVideo())
                .isEqualTo("a.mp4");
        assertThat(read("08011206612e746f6d6c", StoredPartClaim.parser()).getSettingsKey())
                .isEqualTo("a.toml");
        assertThat(read("080112080700000000000000", StoredListing.parser()).getDigestsList())
                .containsExactly(7L);
        assertThat(read("080112040a0261311a056d6f64656c220208012a02723130013802", StoredTraining.parser()))
                .returns("model", StoredTraining::getStep)
                .returns("r1", StoredTraining::getRun)
                .returns(2, StoredTraining::getEvictions);
    }

    @Test
    void aColumnsPartOfFormatOneIsRead() {
        assertThat(Columns.ints(read("0801120807000000feffffff", StoredColumnPart.parser())
                        .getValues()))
                .containsExactly(7, -2);
    }

    @Test
    void aBlockOfFormatOneWithoutPositionsIsRead() {
        assertThat(read("08011005180a6801", StoredPositions.parser()))
                .returns(10, StoredPositions::getFrameCount)
                .returns(true, StoredPositions::getAllMissing);
    }

    private static <M extends Message> M read(String hex, Parser<M> parser) {
        return Records.decode("sample", HexFormat.of().parseHex(hex), parser);
    }
}
