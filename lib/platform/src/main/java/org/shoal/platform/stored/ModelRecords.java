package org.shoal.platform.stored;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shoal.model.BadInputException;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Crops;
import org.shoal.model.identity.Checkpoint;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.IdentityModel;
import org.shoal.proto.StoredCropGeometry;
import org.shoal.proto.StoredDetector;
import org.shoal.settings.Settings;

/** The identity checkpoint and the detector to and from their stored records. */
public final class ModelRecords {
    private ModelRecords() {}

    public static IdentityModel stored(Checkpoint checkpoint) {
        CropGeometry crop = checkpoint.crop();
        return IdentityModel.newBuilder()
                .setSavedModel(ByteString.copyFrom(checkpoint.savedModel()))
                .setCrop(StoredCropGeometry.newBuilder()
                        .setWidth(crop.width())
                        .setHeight(crop.height())
                        .setScale(crop.scale())
                        .setColour(crop.colour()))
                .setNetworkWidth(checkpoint.networkWidth())
                .addAllWeights(Columns.of(checkpoint.weights()))
                .addAllCentres(Columns.of(checkpoint.centres()))
                .setTrust(checkpoint.trust())
                .setFewFragments(checkpoint.fewFragments())
                .addAllContrastFrames(Columns.of(checkpoint.contrast().frames()))
                .addAllContrastGains(Columns.of(checkpoint.contrast().gains()))
                .setBodySize(checkpoint.bodySize())
                .addAllExemplars(checkpoint.exemplars().stream()
                        .map(crops -> ByteString.copyFrom(crops.values()))
                        .toList())
                .build();
    }

    public static Checkpoint checkpoint(IdentityModel stored) {
        CropGeometry crop = new CropGeometry(
                stored.getCrop().getWidth(),
                stored.getCrop().getHeight(),
                stored.getCrop().getScale(),
                stored.getCrop().getColour());
        return new Checkpoint(
                stored.getSavedModel().toByteArray(),
                crop,
                stored.getBodySize(),
                stored.getNetworkWidth(),
                Columns.rows(stored.getWeightsList()),
                Columns.rows(stored.getCentresList()),
                stored.getExemplarsList().stream()
                        .map(values -> new Crops(crop, values.size() / crop.values(), values.toByteArray()))
                        .toList(),
                stored.getTrust(),
                stored.getFewFragments(),
                new ContrastCurve(
                        Columns.ints(stored.getContrastFramesList()), Columns.floats(stored.getContrastGainsList())));
    }

    public static StoredDetector stored(DetectorModel model) {
        return StoredDetector.newBuilder()
                .setShrink(model.shrink())
                .setColour(model.colour())
                .setFloor(model.floor())
                .setDepth(model.depth())
                .setNoise(model.noise())
                .setSmallest(model.smallest())
                .setLargest(model.largest())
                .setSavedModel(ByteString.copyFrom(model.savedModel()))
                .build();
    }

    public static DetectorModel detector(StoredDetector stored) {
        return new DetectorModel(
                stored.getShrink(),
                stored.getColour(),
                stored.getFloor(),
                stored.getDepth(),
                stored.getNoise(),
                stored.getSmallest(),
                stored.getLargest(),
                stored.getSavedModel().toByteArray());
    }

    /** The checkpoint of an earlier result, whose folder is in the videos bucket or, for one machine, anywhere. */
    public static Checkpoint inFolder(ObjectStore store, String folder) {
        return checkpointIn(store, folder).orElseThrow(() -> missingIn(folder));
    }

    /** The same, of a result that may have a detector alone. */
    public static Optional<Checkpoint> checkpointIn(ObjectStore store, String folder) {
        return find(store, keyIn(folder, StoredResults.MODEL), IdentityModel.parser())
                .map(ModelRecords::checkpoint);
    }

    /** The detector of the settings' earlier result, if that has one. */
    public static Optional<DetectorModel> earlierDetector(ObjectStore store, Settings settings) {
        return settings.learning()
                .transferFolder()
                .flatMap(folder -> find(store, keyIn(folder, StoredResults.DETECTOR), StoredDetector.parser()))
                .map(ModelRecords::detector);
    }

    /** The listings of what an earlier result has learnt, by their names within it. There is at least one. */
    public static Map<String, ObjectInfo> inputsIn(ObjectStore store, String folder) {
        Map<String, ObjectInfo> inputs = new LinkedHashMap<>();
        for (String name : List.of(StoredResults.MODEL, StoredResults.DETECTOR)) {
            store.stat(Bucket.VIDEOS, keyIn(folder, name)).ifPresent(input -> inputs.put(name, input));
        }
        if (inputs.isEmpty()) {
            throw missingIn(folder);
        }
        return inputs;
    }

    public static String keyIn(String folder, String name) {
        return folder + (folder.endsWith("/") ? "" : "/") + name;
    }

    private static <M extends Message> Optional<M> find(ObjectStore store, String key, Parser<M> parser) {
        return store.get(Bucket.VIDEOS, key).map(content -> Records.decode(key, content, parser));
    }

    private static BadInputException missingIn(String folder) {
        return new BadInputException(folder + " has no " + StoredResults.MODEL
                + ". Give the session folder of a video whose identities Shoal learnt with its default method.");
    }
}
