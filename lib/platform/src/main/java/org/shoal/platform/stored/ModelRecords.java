package org.shoal.platform.stored;

import com.google.protobuf.ByteString;
import org.shoal.core.BadInputException;
import org.shoal.core.crop.CropGeometry;
import org.shoal.core.crop.Crops;
import org.shoal.core.identity.Checkpoint;
import org.shoal.platform.job.Records;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.IdentityModel;
import org.shoal.proto.StoredCropGeometry;

/** The identity checkpoint to and from its stored record. */
public final class ModelRecords {
    private ModelRecords() {}

    public static IdentityModel stored(Checkpoint checkpoint) {
        CropGeometry crop = checkpoint.crop();
        return IdentityModel.newBuilder()
                .setSavedModel(ByteString.copyFrom(checkpoint.savedModel()))
                .setCrop(StoredCropGeometry.newBuilder()
                        .setWidth(crop.width())
                        .setHeight(crop.height())
                        .setScale(crop.scale()))
                .setNetworkWidth(checkpoint.networkWidth())
                .addAllWeights(Columns.of(checkpoint.weights()))
                .addAllCentres(Columns.of(checkpoint.centres()))
                .setTrust(checkpoint.trust())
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
                stored.getCrop().getScale());
        return new Checkpoint(
                stored.getSavedModel().toByteArray(),
                crop,
                stored.getBodySize(),
                stored.getNetworkWidth(),
                Columns.rows(stored.getWeightsList()),
                Columns.rows(stored.getCentresList()),
                stored.getExemplarsList().stream()
                        .map(values -> new Crops(crop, values.size() / crop.pixels(), values.toByteArray()))
                        .toList(),
                stored.getTrust());
    }

    /** The checkpoint of an earlier result, whose folder is in the videos bucket or, for one machine, anywhere. */
    public static Checkpoint inFolder(ObjectStore store, String folder) {
        String key = keyIn(folder);
        byte[] content = store.get(Bucket.VIDEOS, key).orElseThrow(() -> missingIn(folder));
        return checkpoint(Records.decode(key, content, IdentityModel.parser()));
    }

    /** The listing of that checkpoint. */
    public static ObjectInfo inputIn(ObjectStore store, String folder) {
        return store.stat(Bucket.VIDEOS, keyIn(folder)).orElseThrow(() -> missingIn(folder));
    }

    public static String keyIn(String folder) {
        return folder + (folder.endsWith("/") ? "" : "/") + StoredResults.MODEL;
    }

    private static BadInputException missingIn(String folder) {
        return new BadInputException(folder + " has no " + StoredResults.MODEL
                + ". Give the session folder of a video whose identities Shoal learnt with its default method.");
    }
}
