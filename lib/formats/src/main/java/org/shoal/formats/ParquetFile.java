package org.shoal.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.shoal.model.trajectory.Trajectories;

/** idtracker.ai's {@code trajectories.parquet}: the tidy table, with the attributes in its metadata. */
final class ParquetFile {
    /** A row group is held in memory until it is full. */
    private static final long ROW_GROUP_BYTES = 16 << 20;

    private static final MessageType SCHEMA = MessageTypeParser.parseMessageType("""
            message trajectories {
              required int64 frame;
              required double time;
              required int64 individual;
              optional double x;
              optional double y;
              optional double probability;
            }
            """);

    private ParquetFile() {}

    static void write(Path file, Session session, String attributesJson, Passes passes) throws IOException {
        Trajectories all = session.trajectories();
        try (ParquetWriter<Group> rows = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withType(SCHEMA)
                .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withExtraMetaData(Map.of("idtrackerai_attributes", attributesJson))
                .build()) {
            passes.forEachFrame(frame -> {
                for (int animal = 0; animal < all.animals(); animal++) {
                    int at = all.at(frame, animal);
                    Group row = new SimpleGroup(SCHEMA)
                            .append("frame", (long) frame)
                            .append("time", session.time(frame))
                            .append("individual", (long) animal);
                    addIfKnown(row, "x", all.x().get(at));
                    addIfKnown(row, "y", all.y().get(at));
                    addIfKnown(row, "probability", all.probability().get(at));
                    rows.write(row);
                }
            });
        }
    }

    /** A missing value is null, since polars and DuckDB let a NaN spoil a mean. */
    private static void addIfKnown(Group row, String column, double value) {
        if (!Double.isNaN(value)) {
            row.add(column, value);
        }
    }
}
