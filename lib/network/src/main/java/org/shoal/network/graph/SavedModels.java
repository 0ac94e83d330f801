package org.shoal.network.graph;

import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.tensorflow.Graph;
import org.tensorflow.Operand;
import org.tensorflow.op.Ops;
import org.tensorflow.proto.DataType;
import org.tensorflow.proto.MetaGraphDef;
import org.tensorflow.proto.SavedModel;
import org.tensorflow.proto.SignatureDef;
import org.tensorflow.proto.TensorInfo;
import org.tensorflow.types.TFloat32;

/** Writes a network as a SavedModel with its weights as constants, so that the model is a single file. */
public final class SavedModels {
    private SavedModels() {}

    /** The bytes of a {@code saved_model.pb}. */
    public static byte[] freeze(Architecture architecture, float[][] weights) {
        try (Graph graph = new Graph()) {
            Ops tf = Ops.create(graph);
            Iterator<float[]> next = Arrays.asList(weights).iterator();
            Tower tower = new Tower(tf, architecture, Tower.Mode.INFERENCE, parameter -> {
                try (TFloat32 values = Network.tensor(next.next(), parameter.shape())) {
                    return tf.constantOf(values);
                }
            });
            SignatureDef signature = SignatureDef.newBuilder()
                    .putInputs("images", describe(tower.images()))
                    .putOutputs("outputs", describe(tower.outputs()))
                    .build();
            return bytes(SavedModel.newBuilder()
                    .setSavedModelSchemaVersion(1)
                    .addMetaGraphs(MetaGraphDef.newBuilder()
                            .setMetaInfoDef(
                                    MetaGraphDef.MetaInfoDef.newBuilder().addTags("serve"))
                            .setGraphDef(graph.toGraphDef())
                            .putSignatureDef("serving_default", signature))
                    .build());
        }
    }

    /** With maps in key order: TensorFlow lists a node's attributes in an order that changes from run to run. */
    private static byte[] bytes(SavedModel model) {
        byte[] bytes = new byte[model.getSerializedSize()];
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        out.useDeterministicSerialization();
        try {
            model.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }

    private static TensorInfo describe(Operand<TFloat32> operand) {
        TensorInfo.Builder info = TensorInfo.newBuilder()
                .setName(operand.op().name() + ":" + operand.asOutput().index())
                .setDtype(DataType.DT_FLOAT);
        for (long size : operand.shape().asArray()) {
            info.getTensorShapeBuilder().addDimBuilder().setSize(size);
        }
        return info.build();
    }
}
