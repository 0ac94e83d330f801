package org.shoal.postprocess;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.model.image.Picture;
import org.shoal.model.trajectory.Finding;
import org.shoal.model.trajectory.Tracking;
import org.shoal.platform.job.Job;
import org.shoal.platform.stored.FindingRecords;
import org.shoal.platform.stored.IndexRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.platform.videos.Intake;
import org.shoal.postprocess.report.FindingPicture;
import org.shoal.proto.StoredFindingPicture;
import org.shoal.proto.StoredResult;
import org.shoal.proto.StoredVideoIndex;
import org.shoal.proto.VideoPlan;
import org.shoal.video.Frame;
import org.shoal.video.FrameReader;
import org.shoal.video.Recording;

/** Reads the few frames in which a result's findings are to be seen, and keeps a picture of each with the result. */
final class FindingFootage {
    /** Each picture costs a seek in the video and some 20 kB of the result's head. */
    private static final int MAX_PICTURES = 24;

    private FindingFootage() {}

    /** The gravest findings come first. If the recording is gone, that costs the pictures and not the result. */
    static List<StoredFindingPicture> pictures(Job job, SegmentedVideo video, Tracking tracking) {
        List<Finding.Place> places = tracking.appraisal().findings().stream()
                .flatMap(finding -> finding.place().stream())
                .distinct()
                .limit(MAX_PICTURES)
                .sorted(Comparator.comparingInt(Finding.Place::frame))
                .toList();
        VideoPlan plan = video.plan();
        List<StoredFindingPicture> pictures = new ArrayList<>();
        if (places.isEmpty() || plan.getIndexKey().isEmpty()) {
            return pictures;
        }
        Recording recording = IndexRecords.recording(
                job.load(plan.getIndexKey(), StoredVideoIndex.parser()), plan.getWidth(), plan.getHeight());
        try (FrameReader reader =
                new FrameReader(recording, Intake.locator(job.platform().store()))) {
            places.stream()
                    .collect(Collectors.groupingBy(Finding.Place::frame, TreeMap::new, Collectors.toList()))
                    .forEach((number, inFrame) -> {
                        Frame frame = reader.frame(number);
                        if (frame != null) {
                            Picture picture = frame.toPicture();
                            inFrame.forEach(place -> pictures.add(StoredFindingPicture.newBuilder()
                                    .setPlace(FindingRecords.stored(place))
                                    .setJpeg(ByteString.copyFrom(FindingPicture.jpeg(picture, place, tracking)))
                                    .build()));
                        }
                    });
            return pictures;
        } catch (BadInputException gone) {
            return pictures;
        }
    }

    static Map<Finding.Place, byte[]> byPlace(StoredResult head) {
        return head.getFindingPicturesList().stream()
                .collect(Collectors.toMap(
                        picture -> FindingRecords.place(picture.getPlace()),
                        picture -> picture.getJpeg().toByteArray()));
    }
}
