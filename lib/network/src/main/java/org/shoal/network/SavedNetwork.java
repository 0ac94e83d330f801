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
import java.util.Arrays;
import org.bytedeco.javacpp.Loader;
import org.shoal.core.BadInputException;
import org.shoal.core.crop.CropGeometry;
import org.shoal.core.crop.Crops;
import org.tensorflow.internal.c_api.global.tensorflow;

/** Runs a trained network through DJL's TensorFlow engine. Thread-safe. */
public final class SavedNetwork implements AutoCloseable {
    private static final int BATCH = 256;

    static {
        // Left to itself, DJL downloads a TensorFlow of its own and reports to its makers.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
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
                model.load(Files.write(file, savedModel).getParent());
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
        float[][] outputs = new float[crops.count()][];
        for (int from = 0; from < crops.count(); from += BATCH) {
            int count = Math.min(BATCH, crops.count() - from);
            float[] flat = run(
                    crops.inputs(from, from + count),
                    new Shape(count, geometry.height(), geometry.width(), geometry.channels()));
            int size = flat.length / count;
            for (int i = 0; i < count; i++) {
                outputs[from + i] = Arrays.copyOfRange(flat, i * size, (i + 1) * size);
            }
        }
        return outputs;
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
