package org.shoal.platform.stored;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.proto.StoredEvidence;

/** The verdict's evidence as it is stored. */
public final class EvidenceRecords {
    private static final int VALUES_PER_REGION = 9;

    private EvidenceRecords() {}

    public static StoredEvidence stored(List<FrameEvidence> evidence) {
        StoredEvidence.Builder stored = StoredEvidence.newBuilder();
        evidence.forEach(frame -> stored.addFramesBuilder()
                .setFrame(frame.frame())
                .setEarlierFrame(frame.earlier())
                .addAllBlobs(values(frame.blobs()))
                .addAllUnexplained(values(frame.unexplained())));
        return stored.build();
    }

    public static List<FrameEvidence> evidence(StoredEvidence stored) {
        return stored.getFramesList().stream()
                .map(frame -> new FrameEvidence(
                        frame.getFrame(),
                        frame.getEarlierFrame(),
                        regions(frame.getBlobsList()),
                        regions(frame.getUnexplainedList())))
                .toList();
    }

    private static List<Float> values(List<RegionProperties> regions) {
        return regions.stream()
                .flatMapToDouble(region -> DoubleStream.of(
                        region.x(),
                        region.y(),
                        region.area(),
                        region.length(),
                        region.thickness(),
                        region.contrast(),
                        region.tightness(),
                        region.offCentre(),
                        region.changed()))
                .mapToObj(value -> (float) value)
                .toList();
    }

    private static List<RegionProperties> regions(List<Float> values) {
        return IntStream.range(0, values.size() / VALUES_PER_REGION)
                .mapToObj(region -> values.subList(region * VALUES_PER_REGION, (region + 1) * VALUES_PER_REGION))
                .map(own -> new RegionProperties(
                        own.get(0),
                        own.get(1),
                        own.get(2),
                        own.get(3),
                        own.get(4),
                        own.get(5),
                        own.get(6),
                        own.get(7),
                        own.get(8)))
                .toList();
    }
}
