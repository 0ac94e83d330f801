package org.shoal.network;

import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.inference.Predictor;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.translate.NoopTranslator;
import ai.djl.translate.TranslateException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.javacpp.Loader;
import org.shoal.model.BadInputException;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Crops;
import org.tensorflow.internal.c_api.global.tensorflow;
import org.tensorflow.proto.ConfigProto;

/** Runs a trained network through DJL's TensorFlow engine. Thread-safe. */
public final class SavedNetwork implements AutoCloseable {
    /** As the number of threads between operations, this has the caller run them all. */
    private static final int IN_CALLER = -1;

    static {
        // Left to itself, DJL downloads a TensorFlow of its own and reports to its makers.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        // DJL's engine may be the first to open a session.
        ConfigProto threads = TensorFlowRuntime.config().build();
        System.setProperty(
                "ai.djl.tensorflow.num_intraop_threads", String.valueOf(threads.getIntraOpParallelismThreads()));
        System.setProperty(
                "ai.djl.tensorflow.num_interop_threads", String.valueOf(threads.getInterOpParallelismThreads()));
        System.setProperty(
                "TENSORFLOW_LIBRARY_PATH",
                String.valueOf(Path.of(Loader.load(tensorflow.class)).getParent()));
    }

    private final Model model = Model.newInstance("network", "TensorFlow");

    /** Takes the bytes of a {@code saved_model.pb}. */
    public SavedNetwork(byte[] savedModel) {
        try {
            Path folder = Files.createTempDirectory("shoal-model");
            Path file = folder.resolve("saved_model.pb");
            try {
                ConfigProto config = TensorFlowRuntime.config()
                        .setInterOpParallelismThreads(IN_CALLER)
                        .build();
                model.load(Files.write(file, savedModel).getParent(), null, Map.of("ConfigProto", config));
            } finally {
                Files.deleteIfExists(file);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (MalformedModelException e) {
            throw new BadInputException("A stored network is damaged. Track the video again.", e);
        }
    }

    /** The network's output for each crop. */
    public float[][] run(Crops crops) {
        CropGeometry geometry = crops.geometry();
        return Inference.of(
                crops,
                (inputs, count) ->
                        run(inputs, new Shape(count, geometry.height(), geometry.width(), geometry.channels())));
    }

    /** The output for one image, whose channels lie side by side. */
    public float[] run(float[] image, int width, int height) {
        return run(image, new Shape(1, height, width, image.length / (width * height)));
    }

    private float[] run(float[] images, Shape shape) {
        try (NDManager manager = model.getNDManager().newSubManager();
                Predictor<NDList, NDList> predictor = model.newPredictor(new NoopTranslator());
                NDList result = predictor.predict(new NDList(manager.create(images, shape)))) {
            return result.singletonOrThrow().toFloatArray();
        } catch (TranslateException e) {
            throw new IllegalStateException("A network failed", e);
        }
    }

    @Override
    public void close() {
        model.close();
    }
}
