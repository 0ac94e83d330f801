package org.shoal.network.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.shoal.model.BadInputException;
import org.shoal.model.crop.Crops;
import org.shoal.network.Inference;
import org.shoal.network.TensorFlowRuntime;
import org.shoal.settings.Optimiser;
import org.tensorflow.Graph;
import org.tensorflow.Operand;
import org.tensorflow.Output;
import org.tensorflow.Result;
import org.tensorflow.Session;
import org.tensorflow.Tensor;
import org.tensorflow.ndarray.Shape;
import org.tensorflow.ndarray.buffer.DataBuffers;
import org.tensorflow.op.Op;
import org.tensorflow.op.Ops;
import org.tensorflow.op.core.Placeholder;
import org.tensorflow.proto.ConfigProto;
import org.tensorflow.types.TFloat32;
import org.tensorflow.types.TInt64;

/** A network in TensorFlow, with its optimiser. The same seed and batches give the same weights. Not thread-safe. */
public final class Network implements AutoCloseable {
    private static final float MOMENTUM = 0.9f;
    private static final float ADAM_BETA1 = 0.9f;
    private static final float ADAM_BETA2 = 0.999f;

    /** A checkpoint holds several copies of the parameters, and must stay under protobuf's two gigabytes. */
    private static final long MAX_PARAMETERS = 50_000_000;

    private final Architecture architecture;
    private final Optimiser optimiser;
    private final long seed;
    private final Graph graph = new Graph();
    private final Ops tf = Ops.create(graph);
    private final List<Parameter> parameters = new ArrayList<>();

    /** The parameters, then what the optimiser remembers of each trained one. */
    private final List<Variable> variables = new ArrayList<>();

    private final Operand<TFloat32> targets = tf.placeholder(TFloat32.class, Placeholder.shape(Shape.of(-1, -1)));
    private final Operand<TFloat32> rate = tf.placeholder(TFloat32.class, Placeholder.shape(Shape.scalar()));
    private final Tower training;
    private final Tower inference;
    private final Operand<TFloat32> loss;
    private final Op step;
    private final Session session;

    private record Variable(Operand<TFloat32> value, Operand<TFloat32> replacement, Op replace) {}

    /** All of it is trained, with Adam. */
    public Network(Architecture architecture, Loss loss, long seed) {
        this(architecture, loss, Optimiser.ADAM, false, seed);
    }

    /** If {@code frozen}, only the dense layers are trained. */
    public Network(Architecture architecture, Loss loss, Optimiser optimiser, boolean frozen, long seed) {
        this.architecture = architecture;
        this.optimiser = optimiser;
        this.seed = seed;
        training = new Tower(tf, architecture, frozen ? Tower.Mode.FROZEN : Tower.Mode.TRAINING, parameter -> {
            parameters.add(parameter);
            return variable(parameter.shape());
        });
        requireFeasibleSize();
        Iterator<Variable> shared = List.copyOf(variables).iterator();
        inference = new Tower(
                tf,
                architecture,
                Tower.Mode.INFERENCE,
                parameter -> shared.next().value());
        this.loss = loss.of(tf, training.outputs(), targets);
        step = step(frozen);
        session = new Session(graph, config());
        Random random = new Random(seed);
        float[][] initial = new float[variables.size()][];
        Arrays.setAll(
                initial,
                i -> i < parameters.size()
                        ? parameters.get(i).initial(random)
                        : new float[(int) variables.get(i).value().shape().size()]);
        restore(initial);
    }

    /** Takes training step {@code number}, counted from 0, and returns the batch's loss. */
    public float train(Batch batch, int number, double learningRate) {
        double corrected = optimiser != Optimiser.ADAM
                ? learningRate
                : learningRate
                        * Math.sqrt(1 - Math.pow(ADAM_BETA2, number + 1))
                        / (1 - Math.pow(ADAM_BETA1, number + 1));
        try (Tensor images = images(batch.images(), batch.size());
                Tensor wanted = tensor(batch.targets(), Shape.of(batch.size(), batch.targets().length / batch.size()));
                Tensor stepRate = TFloat32.scalarOf((float) corrected);
                Tensor dropoutSeed = TInt64.vectorOf(seed, number);
                Result result = session.runner()
                        .feed(training.images(), images)
                        .feed(training.dropoutSeed(), dropoutSeed)
                        .feed(targets, wanted)
                        .feed(rate, stepRate)
                        .addTarget(step)
                        .fetch(loss)
                        .run()) {
            return floats(result.get(0))[0];
        }
    }

    /** The network's output for each crop. */
    public float[][] infer(Crops crops) {
        return Inference.of(crops, (inputs, count) -> {
            try (Tensor images = images(inputs, count);
                    Result result = session.runner()
                            .feed(inference.images(), images)
                            .fetch(inference.outputs())
                            .run()) {
                return floats(result.get(0));
            }
        });
    }

    /** The network's parameters. */
    public float[][] weights() {
        return Arrays.copyOf(state(), parameters.size());
    }

    /** The parameters, then the optimiser's memory. */
    public float[][] state() {
        Session.Runner runner = session.runner();
        variables.forEach(variable -> runner.fetch(variable.value()));
        try (Result result = runner.run()) {
            float[][] state = new float[variables.size()][];
            Arrays.setAll(state, i -> floats(result.get(i)));
            return state;
        }
    }

    /** Takes {@link #weights()} or {@link #state()} of a network with the same architecture. */
    public void restore(float[][] state) {
        if (state.length == 0) {
            return;
        }
        List<Tensor> tensors = new ArrayList<>();
        try {
            Session.Runner runner = session.runner();
            for (int i = 0; i < state.length; i++) {
                Variable variable = variables.get(i);
                tensors.add(tensor(state[i], variable.value().shape()));
                runner.feed(variable.replacement(), tensors.get(i)).addTarget(variable.replace());
            }
            runner.run().close();
        } finally {
            tensors.forEach(Tensor::close);
        }
    }

    /** Takes the convolutions' part of another network's {@link #weights()}, and keeps its own dense layers. */
    public void restoreConvolutions(float[][] weights) {
        restore(Arrays.copyOf(weights, (int)
                parameters.stream().filter(Parameter::convolutional).count()));
    }

    /** The network as it is now, as the bytes of a {@code saved_model.pb}. */
    public byte[] export() {
        return export(architecture);
    }

    /** The same for images of another size, which only a network without dense layers can take. */
    public byte[] export(Architecture resized) {
        return SavedModels.freeze(resized, weights());
    }

    @Override
    public void close() {
        session.close();
        graph.close();
    }

    private void requireFeasibleSize() {
        long size = parameters.stream()
                .mapToLong(parameter -> parameter.shape().size())
                .sum();
        if (size > MAX_PARAMETERS) {
            graph.close();
            throw new BadInputException("A network for images of " + architecture.width() + " x "
                    + architecture.height() + " pixels would have " + size + " parameters, and the most is "
                    + MAX_PARAMETERS + ". Choose smaller images or smaller layers in the settings.");
        }
    }

    private Operand<TFloat32> variable(Shape shape) {
        Operand<TFloat32> value = tf.variable(shape, TFloat32.class);
        Operand<TFloat32> replacement = tf.placeholder(TFloat32.class, Placeholder.shape(shape));
        variables.add(new Variable(value, replacement, tf.assign(value, replacement)));
        return value;
    }

    /** Updates wait for every gradient, or one could be computed from weights that have already moved. */
    private Op step(boolean frozen) {
        List<Operand<TFloat32>> trained = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).isTrained() && !(frozen && parameters.get(i).convolutional())) {
                trained.add(variables.get(i).value());
            }
        }
        Output<?>[] gradients = graph.addGradients(
                loss.asOutput(), trained.stream().map(Operand::asOutput).toArray(Output[]::new));
        Ops after = tf.withControlDependencies(
                List.of(tf.withControlDependencies(List.<Op>of(gradients)).noOp()));
        // The bias correction is in the rate, so the powers of beta are given as 0.
        Operand<TFloat32> zero = tf.constant(0f);
        Operand<TFloat32> beta1 = tf.constant(ADAM_BETA1);
        Operand<TFloat32> beta2 = tf.constant(ADAM_BETA2);
        Operand<TFloat32> epsilon = tf.constant(1e-8f);
        List<Op> updates = new ArrayList<>(training.statisticsUpdates());
        for (int i = 0; i < gradients.length; i++) {
            Operand<TFloat32> value = trained.get(i);
            Operand<TFloat32> gradient = gradients[i].expect(TFloat32.class);
            updates.add(
                    switch (optimiser) {
                        case SGD -> after.train.applyGradientDescent(value, rate, gradient);
                        case MOMENTUM ->
                            after.train.applyMomentum(
                                    value, variable(value.shape()), rate, gradient, tf.constant(MOMENTUM));
                        case ADAM ->
                            after.train.applyAdam(
                                    value,
                                    variable(value.shape()),
                                    variable(value.shape()),
                                    zero,
                                    zero,
                                    rate,
                                    beta1,
                                    beta2,
                                    epsilon,
                                    gradient);
                    });
        }
        return tf.withControlDependencies(updates).noOp();
    }

    /** Rewriting the graph takes longer than it saves in a training of seconds. */
    private static ConfigProto config() {
        ConfigProto.Builder config = TensorFlowRuntime.config();
        config.getGraphOptionsBuilder().getRewriteOptionsBuilder().setDisableMetaOptimizer(true);
        return config.build();
    }

    private Tensor images(float[] values, int count) {
        return tensor(values, Shape.of(count, architecture.height(), architecture.width(), architecture.channels()));
    }

    static TFloat32 tensor(float[] values, Shape shape) {
        return TFloat32.tensorOf(shape, DataBuffers.of(values, true, false));
    }

    private static float[] floats(Tensor tensor) {
        float[] values = new float[(int) tensor.size()];
        tensor.asRawTensor().data().asFloats().read(values);
        return values;
    }
}
