package org.shoal.model.correction;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.Finding;

/**
 * What a person is asked to settle in a result.
 *
 * @param findings those of the tracker's own result that need a look, the gravest first
 * @param arenas the name of each animal's arena
 */
public record Checklist(List<Finding> findings, List<Doubt> doubts, List<String> arenas, int frames) {

    public Checklist {
        findings = findings.stream().filter(finding -> !finding.isNotice()).toList();
    }

    /** {@code by} and {@code at} are those of the last of the {@link Correction.Decision}s. */
    public SignOff signOff(Corrections corrections, String by, String at) {
        if (corrections.all().stream().noneMatch(Correction.Decision.class::isInstance)) {
            return SignOff.NONE;
        }
        SignOff excluded = new SignOff(SignOff.State.PARTLY, by, at, List.of(), List.of(), corrections.exclusions());
        List<BitSet> gaps = IntStream.range(0, arenas.size())
                .mapToObj(animal -> excluded.excludedFrames(animal, frames))
                .toList();
        List<Outcome> ofFindings = IntStream.range(0, findings.size())
                .mapToObj(index -> outcome(
                        corrections,
                        Correction.Settle.Subject.FINDING,
                        index,
                        isExcluded(findings.get(index), corrections, gaps)))
                .toList();
        List<Outcome> ofDoubts = IntStream.range(0, doubts.size())
                .mapToObj(index -> outcome(
                        corrections,
                        Correction.Settle.Subject.DOUBT,
                        index,
                        isExcluded(corrections.renumbered(doubts.get(index)), gaps)))
                .toList();
        boolean isOpen = ofFindings.contains(Outcome.OPEN) || ofDoubts.contains(Outcome.OPEN);
        boolean isGone =
                IntStream.range(0, arenas.size()).allMatch(animal -> excluded.of(animal) == SignOff.State.EXCLUDED);
        SignOff.State state = isOpen ? SignOff.State.PARTLY : SignOff.State.ACCEPTED;
        return new SignOff(
                isGone ? SignOff.State.EXCLUDED : state, by, at, ofFindings, ofDoubts, excluded.exclusions());
    }

    /** The animals of an arena, or of the whole video for an empty name. */
    public List<Integer> animalsOf(String arena) {
        return IntStream.range(0, arenas.size())
                .filter(animal -> arena.isEmpty() || arenas.get(animal).equals(arena))
                .boxed()
                .toList();
    }

    /** The last word on this very item counts. Failing that, an exclusion settles it, and then a word on all that is open. */
    private static Outcome outcome(
            Corrections corrections, Correction.Settle.Subject subject, int index, boolean excluded) {
        Outcome own = Outcome.OPEN;
        Outcome general = Outcome.OPEN;
        for (Correction correction : corrections.all()) {
            if (correction instanceof Correction.Settle settle) {
                own = settle.subject() == subject && settle.index() == index ? settle.outcome() : own;
                general = settle.subject() == Correction.Settle.Subject.REST ? settle.outcome() : general;
            }
        }
        if (own != Outcome.OPEN) {
            return own;
        }
        return excluded ? Outcome.EXCLUDED : general;
    }

    private boolean isExcluded(Finding finding, Corrections corrections, List<BitSet> gaps) {
        List<Integer> animals = finding.identities().isEmpty() ? animalsOf(finding.arena()) : finding.identities();
        List<FrameRange> stretches = finding.frames().isEmpty() ? List.of(new FrameRange(0, frames)) : finding.frames();
        return stretches.stream()
                .allMatch(stretch -> covers(gaps, corrections.identitiesAt(stretch.start(), animals), stretch));
    }

    private boolean isExcluded(Doubt doubt, List<BitSet> gaps) {
        return covers(gaps, doubt.identities(), new FrameRange(doubt.frame(), Math.min(frames, doubt.endFrame())));
    }

    private static boolean covers(List<BitSet> gaps, List<Integer> animals, FrameRange stretch) {
        return !animals.isEmpty()
                && animals.stream().allMatch(animal -> gaps.get(animal).nextClearBit(stretch.start()) >= stretch.end());
    }
}
