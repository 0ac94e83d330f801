package org.shoal.training.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.shoal.training.network.Parameter.Role;
import org.tensorflow.Operand;
import org.tensorflow.ndarray.Shape;
import org.tensorflow.op.Op;
import org.tensorflow.op.Ops;
import org.tensorflow.op.core.Placeholder;
import org.tensorflow.op.core.Sum;
import org.tensorflow.op.nn.FusedBatchNorm;
import org.tensorflow.types.TFloat32;

/** Adds an architecture's forward pass to a graph. It asks for its parameters in the same order every time. */
final class Tower {
    private static final float EPSILON = 1e-3f;

    /** The share of a batch in the running statistics. High, because training lasts only some hundred batches. */
    private static final float STATISTICS_RATE = 0.2f;

    private final Ops tf;
    private final boolean training;
    private final Function<Parameter, Operand<TFloat32>> parameters;
    private final List<Op> statisticsUpdates = new ArrayList<>();
    private final Operand<TFloat32> images;
    private Operand<TFloat32> top;

    Tower(Ops tf, Architecture architecture, boolean training, Function<Parameter, Operand<TFloat32>> parameters) {
        this.tf = tf;
        this.training = training;
        this.parameters = parameters;
        images = tf.placeholder(TFloat32.class, Placeholder.shape(Shape.of(-1, architecture.height(), architecture.width(), 1)));
        top = images;
        for (Layer layer : architecture.layers()) {
            if (layer instanceof Layer.Convolution convolution) {
                top = tf.nn.relu(convolve(convolution));
            } else if (layer instanceof Layer.Dense dense) {
                top = dense.relu() ? tf.nn.relu(connect(dense)) : connect(dense);
            } else if (layer instanceof Layer.Centre) {
                top = centre();
            } else {
                Operand<TFloat32> squares = tf.sum(tf.math.square(top), tf.constant(1), Sum.keepDims(true));
                top = tf.math.mul(top, tf.math.rsqrt(tf.math.add(squares, tf.constant(1e-8f))));
            }
        }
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

    private Operand<TFloat32> convolve(Layer.Convolution layer) {
        int channels = layer.channels();
        Operand<TFloat32> filter = parameter(Role.WEIGHTS, layer.kernel(), layer.kernel(), top.shape().get(3), channels);
        Operand<TFloat32> scale = parameter(Role.SCALE, channels);
        Operand<TFloat32> bias = parameter(Role.BIAS, channels);
        Operand<TFloat32> mean = parameter(Role.MEAN, channels);
        Operand<TFloat32> variance = parameter(Role.VARIANCE, channels);
        List<Long> strides = List.of(1L, (long) layer.stride(), (long) layer.stride(), 1L);
        if (!training) {
            Operand<TFloat32> factor = tf.math.mul(scale, tf.math.rsqrt(tf.math.add(variance, tf.constant(EPSILON))));
            return tf.nn.biasAdd(tf.nn.conv2d(top, tf.math.mul(filter, factor), strides, "SAME"), tf.math.sub(bias, tf.math.mul(mean, factor)));
        }
        Operand<TFloat32> none = tf.constant(new float[0]);
        FusedBatchNorm<TFloat32, TFloat32> normalised = tf.nn.fusedBatchNorm(
                tf.nn.conv2d(top, filter, strides, "SAME"), scale, bias, none, none, FusedBatchNorm.isTraining(true).epsilon(EPSILON));
        follow(mean, normalised.batchMean());
        follow(variance, normalised.batchVariance());
        return normalised.y();
    }

    private Operand<TFloat32> connect(Layer.Dense layer) {
        long inputs = top.shape().tail().size();
        Operand<TFloat32> flat = top.shape().numDimensions() == 2 ? top : tf.reshape(top, tf.constant(new long[] {-1, inputs}));
        Operand<TFloat32> weights = parameter(Role.WEIGHTS, inputs, layer.units());
        return tf.nn.biasAdd(tf.linalg.matMul(flat, weights), parameter(Role.BIAS, layer.units()));
    }

    private Operand<TFloat32> centre() {
        Operand<TFloat32> running = parameter(Role.MEAN, top.shape().tail().asArray());
        if (!training) {
            return tf.math.sub(top, running);
        }
        Operand<TFloat32> mean = tf.math.mean(top, tf.constant(0));
        follow(running, mean);
        return tf.math.sub(top, mean);
    }

    private void follow(Operand<TFloat32> running, Operand<TFloat32> batch) {
        statisticsUpdates.add(tf.assignAdd(running, tf.math.mul(tf.math.sub(batch, running), tf.constant(STATISTICS_RATE))));
    }

    private Operand<TFloat32> parameter(Role role, long... shape) {
        return parameters.apply(new Parameter(role, Shape.of(shape)));
    }
}
