package org.shoal.postprocess;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.FrameList;
import org.shoal.model.Version;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.image.Shift;
import org.shoal.model.region.Box;
import org.shoal.model.trajectory.Tracking;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.FrameFaults;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.postprocess.report.Still;
import org.shoal.proto.Devices;
import org.shoal.proto.StoredImage;
import org.shoal.proto.StoredIntrusion;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.proto.StoredShift;
import org.shoal.proto.StoredVideoIndex;
import org.shoal.proto.VideoPlan;

/** The part of a result's head that tells of the job and its video, and not of the animals. */
final class ResultOrigin {
    private ResultOrigin() {}

    static StoredResult of(Job job, SegmentedVideo video, Tracking tracking) {
        VideoPlan plan = video.plan();
        FrameFaults faults = FrameFaults.of(video.chunks());
        StoredRecording.Builder recording = StoredRecording.newBuilder()
                .setWidth(plan.getWidth())
                .setHeight(plan.getHeight())
                .setFramesPerSecond(plan.getFramesPerSecond())
                .addAllFrameTimes(plan.getFrameTimesList())
                .setRateAssumed(plan.getRateAssumed())
                .setPixelAspectRatio(plan.getPixelAspectRatio())
                .addAllLostFrames(faults.lost())
                .addAllCrowdedFrames(faults.crowded())
                .addAllFloodedFrames(faults.flooded());
        Conditions conditions = video.conditions();
        for (int frame : conditions.where(condition -> condition.shift().length() > 0)) {
            Shift shift = conditions.at(frame).shift();
            recording.addShifts(StoredShift.newBuilder()
                    .setFrame(frame)
                    .setX((float) (shift.x() * plan.getWidth() / plan.getSegmentedWidth()))
                    .setY((float) (shift.y() * plan.getHeight() / plan.getSegmentedHeight())));
        }
        recording.addAllIntrusions(intrusions(conditions, (double) plan.getWidth() / plan.getSegmentedWidth()));
        if (!plan.getIndexKey().isEmpty()) {
            job.load(plan.getIndexKey(), StoredVideoIndex.parser())
                    .getPartsList()
                    .forEach(part -> recording.addFiles(part.getKey()));
        }
        StoredResult.Builder about = StoredResult.newBuilder()
                .setRequest(job.request())
                .setShoalVersion(Version.CURRENT)
                .setRecording(recording)
                .setDevices(devices(job));
        job.finished(Steps.FRAGMENTS)
                .ifPresent(summary -> about.setFragments(summary.toBuilder().clearFragmentsKey()));
        job.finished(Steps.MODEL)
                .ifPresent(summary ->
                        about.setTraining(summary.toBuilder().clearModelKey().clearCascadeModelKey()));
        if (!plan.getStillKey().isEmpty()) {
            Shift shift = conditions.at(plan.getStillFrame()).shift();
            byte[] png = Still.png(
                    BlobRecords.picture(job.load(plan.getStillKey(), StoredImage.parser())),
                    video.masks(plan.getStillFrame()).stream()
                            .flatMap(mask -> mask
                                    .moved(
                                            shift.columns(),
                                            shift.rows(),
                                            plan.getSegmentedWidth(),
                                            plan.getSegmentedHeight())
                                    .stream())
                            .toList(),
                    tracking.trajectories().frames(plan.getStillFrame(), plan.getStillFrame() + 1),
                    (double) plan.getSegmentedWidth() / plan.getWidth());
            about.setStillFrame(plan.getStillFrame()).setStillPng(ByteString.copyFrom(png));
        }
        return about.addAllFindingPictures(FindingFootage.pictures(job, video, tracking))
                .build();
    }

    /** {@code scale} is the full-size pixels to a segmented one. */
    private static List<StoredIntrusion> intrusions(Conditions conditions, double scale) {
        return FrameList.ranges(
                        conditions.where(condition -> condition.intrusion().isPresent()))
                .stream()
                .map(frames -> {
                    Box box = IntStream.range(frames.start(), frames.end())
                            .mapToObj(frame -> conditions.at(frame).intrusion().orElseThrow())
                            .reduce(Box::union)
                            .orElseThrow();
                    return StoredIntrusion.newBuilder()
                            .setStart(frames.start())
                            .setEnd(frames.end())
                            .setLeft((int) (scale * box.left()))
                            .setTop((int) (scale * box.top()))
                            .setRight((int) (scale * box.right()))
                            .setBottom((int) (scale * box.bottom()))
                            .build();
                })
                .toList();
    }

    private static Devices devices(Job job) {
        Devices.Builder devices = Devices.newBuilder();
        job.finished(Steps.CROSSING_LABELS).ifPresent(labels -> devices.setCrossingDetector(labels.getDevice()));
        job.finished(Steps.MODEL).ifPresent(model -> devices.setTraining(model.getDevice()));
        job.finished(Steps.IDENTITIES).ifPresent(identities -> devices.setIdentification(identities.getDevice()));
        return devices.build();
    }
}
