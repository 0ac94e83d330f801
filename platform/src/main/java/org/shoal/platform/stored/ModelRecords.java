package org.shoal.platform.stored;

import com.google.protobuf.ByteString;
import org.shoal.core.crop.CropGeometry;
import org.shoal.core.identity.Checkpoint;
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
                .build();
    }

    public static Checkpoint checkpoint(IdentityModel stored) {
        StoredCropGeometry crop = stored.getCrop();
        return new Checkpoint(
                stored.getSavedModel().toByteArray(),
                new CropGeometry(crop.getWidth(), crop.getHeight(), crop.getScale()),
                stored.getNetworkWidth(),
                Columns.rows(stored.getWeightsList()),
                Columns.rows(stored.getCentresList()),
                stored.getTrust());
    }
}
