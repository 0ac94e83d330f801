package org.shoal.network.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.shoal.network.graph.Parameter.Role;
import org.tensorflow.Operand;
import org.tensorflow.ndarray.Shape;
import org.tensorflow.op.Op;
import org.tensorflow.op.Ops;
import org.tensorflow.op.core.Placeholder;
import org.tensorflow.op.core.Sum;
import org.tensorflow.op.math.Mean;
import org.tensorflow.op.nn.FusedBatchNorm;
import org.tensorflow.types.TFloat32;
import org.tensorflow.types.TInt32;
import org.tensorflow.types.TInt64;

/** Adds an architecture's forward pass to a graph. It asks for its parameters in the same order every time. */
final class Tower {
    private static final float EPSILON = 1e-3f;

    /** The share of a batch in the running statistics. High, because training lasts only some hundred batches. */
    private static final float STATISTICS_RATE = 0.2f;

    private final Ops tf;
    private final Mode mode;
    private final Function<Parameter, Operand<TFloat32>> parameters;
    private final List<Op> statisticsUpdates = new ArrayList<>();
    private final Operand<TFloat32> images;
    private final Operand<TInt64> dropoutSeed;
    private Operand<TFloat32> top;
    private long dropouts;
    private boolean convolutional = true;

    enum Mode {
        INFERENCE,
        TRAINING,
        /** Training in which the convolutions do not change, nor do their running statistics. */
        FROZEN
    }

    Tower(Ops tf, Architecture architecture, Mode mode, Function<Parameter, Operand<TFloat32>> parameters) {
        this.tf = tf;
        this.mode = mode;
        this.parameters = parameters;
        images = tf.placeholder(
                TFloat32.class,
                Placeholder.shape(Shape.of(-1, architecture.height(), architecture.width(), architecture.channels())));
        dropoutSeed = tf.placeholder(TInt64.class, Placeholder.shape(Shape.of(2)));
        top = images;
        for (Layer layer : architecture.layers()) {
            top = apply(layer);
        }
    }

    /** Two numbers that decide what a training batch's dropout layers drop. */
    Operand<TInt64> dropoutSeed() {
        return dropoutSeed;
    }

    Operand<TFloat32> images() {
        return images;
    }

    Operand<TFloat32> outputs() {
        return top;
    }

    /** To be run with each training batch. */
    List<Op> statisticsUpdates() {
        return statisticsUpdates;
    }

    private Operand<TFloat32> apply(Layer layer) {
        if (layer instanceof Layer.Convolution convolution) {
            return tf.nn.relu(convolve(convolution));
        }
        if (layer instanceof Layer.PlainConvolution convolution) {
            return tf.nn.relu(convolve(convolution));
        }
        if (layer instanceof Layer.Enlargement enlargement) {
            return tf.nn.depthToSpace(convolve(new Layer.PlainConvolution(4 * enlargement.channels(), 1, 1, true)), 2L);
        }
        if (layer instanceof Layer.Detour detour) {
            Operand<TFloat32> input = top;
            detour.layers().forEach(inner -> top = apply(inner));
            return tf.math.add(input, top);
        }
        if (layer instanceof Layer.MaxPooling pooling) {
            Operand<TInt32> window = tf.constant(new int[] {1, pooling.side(), pooling.side(), 1});
            return tf.nn.maxPool(top, window, window, "SAME");
        }
        if (layer instanceof Layer.Dense dense) {
            return dense.relu() ? tf.nn.relu(connect(dense)) : connect(dense);
        }
        if (layer instanceof Layer.Centre) {
            return centre();
        }
        if (layer instanceof Layer.Dropout dropout) {
            return mode == Mode.INFERENCE ? top : drop(dropout);
        }
        return layer instanceof Layer.Standardisation ? standardise() : toUnitLength();
    }

    private Operand<TFloat32> standardise() {
        Operand<TInt32> pixels = tf.constant(new int[] {1, 2, 3});
        Operand<TFloat32> centred = tf.math.sub(top, tf.math.mean(top, pixels, Mean.keepDims(true)));
        return overRoot(centred, tf.math.mean(tf.math.square(centred), pixels, Mean.keepDims(true)));
    }

    private Operand<TFloat32> toUnitLength() {
        return overRoot(top, tf.sum(tf.math.square(top), tf.constant(1), Sum.keepDims(true)));
    }

    private Operand<TFloat32> overRoot(Operand<TFloat32> values, Operand<TFloat32> squares) {
        return tf.math.mul(values, tf.math.rsqrt(tf.math.add(squares, tf.constant(1e-8f))));
    }

    private Operand<TFloat32> drop(Layer.Dropout layer) {
        Operand<TFloat32> kept = tf.constant((float) (1 - layer.rate()));
        Operand<TInt64> seed = tf.math.add(dropoutSeed, tf.constant(new long[] {dropouts++, 0}));
        Operand<TFloat32> mask =
                tf.math.floor(tf.math.add(tf.random.statelessRandomUniform(tf.shape(top), seed), kept));
        return tf.math.mul(top, tf.stopGradient(tf.math.div(mask, kept)));
    }

    private Operand<TFloat32> convolve(Layer.PlainConvolution layer) {
        Operand<TFloat32> filter = parameter(
                Role.WEIGHTS, layer.kernel(), layer.kernel(), top.shape().get(3), layer.channels());
        boolean padded =
                layer.padded() || Math.min(top.shape().get(1), top.shape().get(2)) < layer.kernel();
        return tf.nn.biasAdd(
                tf.nn.conv2d(top, filter, strides(layer.stride()), padded ? "SAME" : "VALID"),
                parameter(Role.BIAS, layer.channels()));
    }

    private static List<Long> strides(long stride) {
        return List.of(1L, stride, stride, 1L);
    }

    private Operand<TFloat32> convolve(Layer.Convolution layer) {
        int channels = layer.channels();
        Operand<TFloat32> filter = parameter(
                Role.WEIGHTS, layer.kernel(), layer.kernel(), top.shape().get(3), channels);
        Operand<TFloat32> scale = parameter(Role.SCALE, channels);
        Operand<TFloat32> bias = parameter(Role.BIAS, channels);
        Operand<TFloat32> mean = parameter(Role.MEAN, channels);
        Operand<TFloat32> variance = parameter(Role.VARIANCE, channels);
        List<Long> strides = strides(layer.stride());
        if (mode != Mode.TRAINING) {
            Operand<TFloat32> factor = tf.math.mul(scale, tf.math.rsqrt(tf.math.add(variance, tf.constant(EPSILON))));
            return tf.nn.biasAdd(
                    tf.nn.conv2d(top, tf.math.mul(filter, factor), strides, "SAME"),
                    tf.math.sub(bias, tf.math.mul(mean, factor)));
        }
        Operand<TFloat32> none = tf.constant(new float[0]);
        FusedBatchNorm<TFloat32, TFloat32> normalised = tf.nn.fusedBatchNorm(
                tf.nn.conv2d(top, filter, strides, "SAME"),
                scale,
                bias,
                none,
                none,
                FusedBatchNorm.isTraining(true).epsilon(EPSILON));
        follow(mean, normalised.batchMean());
        follow(variance, normalised.batchVariance());
        return normalised.y();
    }

    private Operand<TFloat32> connect(Layer.Dense layer) {
        convolutional = false;
        long inputs = top.shape().tail().size();
        Operand<TFloat32> flat =
                top.shape().numDimensions() == 2 ? top : tf.reshape(top, tf.constant(new long[] {-1, inputs}));
        Operand<TFloat32> weights = parameter(Role.WEIGHTS, inputs, layer.units());
        return tf.nn.biasAdd(tf.linalg.matMul(flat, weights), parameter(Role.BIAS, layer.units()));
    }

    private Operand<TFloat32> centre() {
        Operand<TFloat32> running = parameter(Role.MEAN, top.shape().tail().asArray());
        if (mode == Mode.INFERENCE || (mode == Mode.FROZEN && convolutional)) {
            return tf.math.sub(top, running);
        }
        Operand<TFloat32> mean = tf.math.mean(top, tf.constant(0));
        follow(running, mean);
        return tf.math.sub(top, mean);
    }

    private void follow(Operand<TFloat32> running, Operand<TFloat32> batch) {
        statisticsUpdates.add(
                tf.assignAdd(running, tf.math.mul(tf.math.sub(batch, running), tf.constant(STATISTICS_RATE))));
    }

    private Operand<TFloat32> parameter(Role role, long... shape) {
        return parameters.apply(new Parameter(role, Shape.of(shape), convolutional));
    }
}
