package org.shoal.training.cascade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.shoal.model.BadInputException;
import org.shoal.model.fragment.GlobalFragment;
import org.shoal.settings.AccumulationSettings;

/**
 * The paper's "Cascade of training/identification protocols". Each runs only if the one before falls short.
 *
 * <ol>
 *   <li>Train on the best global fragment, and check all others.
 *   <li>Train on those that passed and check the rest, again and again.
 *   <li>Pretrain the convolutions on nearly all global fragments, freeze them, and accumulate afresh, from one global
 *       fragment after another.
 * </ol>
 *
 * <p>A resumed cascade walks the same path from the start, and takes the steps that its state holds without training.
 */
public final class Cascade {
    private final GlobalFragments globals;
    private final AccumulationSettings settings;
    private final Learner learner;
    private final long seed;
    private final Consumer<Supplier<CascadeState>> saver;
    private CascadeState state;
    private int nextStep;

    private Cascade(
            GlobalFragments globals,
            AccumulationSettings settings,
            Learner learner,
            long seed,
            CascadeState state,
            Consumer<Supplier<CascadeState>> saver) {
        this.globals = globals;
        this.settings = settings;
        this.learner = learner;
        this.seed = seed;
        this.state = state;
        this.saver = saver;
    }

    /** {@code saver} is offered the state after each epoch and each step; a later call can go on {@code from} one. */
    public static CascadeOutcome run(
            GlobalFragments globals,
            AccumulationSettings settings,
            Learner learner,
            long seed,
            CascadeState from,
            Consumer<Supplier<CascadeState>> saver) {
        if (globals.byDistanceTravelled().isEmpty()) {
            throw new BadInputException(
                    "The " + globals.animals() + " animals are never all apart for " + GlobalFragment.MIN_IMAGES
                            + " frames, so the cascade has no global fragment to start from. Check number_of_animals, or use the default method, which needs none:"
                            + " method = \"contrastive\".");
        }
        return new Cascade(globals, settings, learner, seed, from, saver).protocols();
    }

    private CascadeOutcome protocols() {
        List<GlobalFragment> ranked = globals.byDistanceTravelled();
        Accumulation accumulation = new Accumulation(globals, ranked.get(0), settings);
        boolean grew = grow(accumulation, Phase.ONE_GLOBAL_FRAGMENT, 0, Learner.Keep.NOTHING);
        if (accumulation.isComplete()) {
            return outcome(1, 0, accumulation);
        }
        growOn(accumulation, Phase.ACCUMULATION, 0, grew);
        if (!settings.fallsShort(accumulation.share())) {
            return outcome(2, 0, accumulation);
        }
        pretrain();
        Accumulation best = attempt(1);
        int kept = 1;
        for (int attempt = 2;
                attempt <= Math.min(settings.attempts(), ranked.size()) && settings.fallsShort(best.share());
                attempt++) {
            Accumulation next = attempt(attempt);
            if (next.share() > best.share()) {
                best = next;
                kept = attempt;
            }
        }
        return outcome(3, kept, best);
    }

    private void pretrain() {
        BitSet used = new BitSet();
        for (GlobalFragment global : globals.byDistanceTravelled()) {
            Arrays.stream(global.members()).forEach(used::set);
            double share = globals.share(used::get);
            step(() -> {
                Learner.Learnt learnt = learn(
                        new Accumulation(globals, global, settings),
                        Phase.PRETRAINING,
                        0,
                        Learner.Keep.CONVOLUTIONS,
                        new int[0]);
                return state.with(
                        new CascadeStep(Phase.PRETRAINING, 0, learnt.training(), Acceptance.NOTHING, share),
                        learnt.weights());
            });
            if (share >= settings.pretrainedShare()) {
                return;
            }
        }
    }

    private Accumulation attempt(int attempt) {
        Accumulation accumulation =
                new Accumulation(globals, globals.byDistanceTravelled().get(attempt - 1), settings);
        growOn(
                accumulation,
                Phase.PARACHUTE,
                attempt,
                grow(accumulation, Phase.PARACHUTE, attempt, Learner.Keep.CONVOLUTIONS));
        return accumulation;
    }

    /** The steps after the first. Where that one added nothing, single fragments may still be acceptable. */
    private void growOn(Accumulation accumulation, Phase phase, int attempt, boolean grew) {
        boolean promising = grew || accumulation.allowsPartial();
        while (promising && !accumulation.isComplete()) {
            promising = grow(accumulation, phase, attempt, Learner.Keep.ALL);
        }
    }

    /** Trains on what is accumulated and adds what then passes the checks. Returns whether anything did. */
    private boolean grow(Accumulation accumulation, Phase phase, int attempt, Learner.Keep keep) {
        Acceptance acceptance = step(() -> {
                    Learner.Learnt learnt = learn(accumulation, phase, attempt, keep, accumulation.open());
                    boolean partial = keep == Learner.Keep.ALL && accumulation.allowsPartial();
                    Acceptance accepted = accumulation.check(
                            fragment -> Objects.requireNonNull(learnt.votes().get(fragment)), partial);
                    return state.with(
                            new CascadeStep(
                                    phase, attempt, learnt.training(), accepted, accumulation.shareWith(accepted)),
                            learnt.weights());
                })
                .acceptance();
        accumulation.add(acceptance);
        return acceptance.fragments().length > 0;
    }

    /** The next step: from the state if it is there, or else by doing the work, which returns the state after it. */
    private CascadeStep step(Supplier<CascadeState> work) {
        if (nextStep == state.steps().size()) {
            state = work.get();
            saver.accept(() -> state);
        }
        return state.steps().get(nextStep++);
    }

    /** Convolutions alone always come from attempt 0, which ends with the pretraining. */
    private Learner.Learnt learn(Accumulation accumulation, Phase phase, int attempt, Learner.Keep keep, int[] asked) {
        float[][] weights = keep == Learner.Keep.NOTHING
                ? new float[0][]
                : state.weights().get(keep == Learner.Keep.ALL ? attempt : 0);
        Examples examples = accumulation.examples(Seeds.random(seed, 2 * nextStep));
        return learner.learn(
                new Learner.Lesson(phase, examples, keep, weights, asked, Seeds.of(seed, 2 * nextStep + 1)),
                state.underWay(),
                snapshot -> saver.accept(() -> state.with(snapshot.get())));
    }

    private CascadeOutcome outcome(int protocol, int attempt, Accumulation kept) {
        List<String> warnings = new ArrayList<>();
        if (state.steps().stream().anyMatch(step -> step.training().stop() == StopReason.EPOCH_LIMIT)) {
            warnings.add("The identification network was still learning when it reached cascade_identity_max_epochs.");
        }
        if (protocol == 3 && settings.fallsShort(kept.share())) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "All three protocols fell short: only %.1f %% of the images in global fragments were accumulated."
                            + " Identities may be swapped, whatever the estimated accuracy says. Try method ="
                            + " \"contrastive\", which needs fewer images.",
                    100 * kept.share()));
        }
        return new CascadeOutcome(
                protocol,
                attempt,
                kept.first().core(),
                kept.share(),
                kept.identities(),
                state.weights().get(attempt),
                state.steps(),
                warnings);
    }
}
