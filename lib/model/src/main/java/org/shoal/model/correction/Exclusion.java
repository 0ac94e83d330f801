package org.shoal.model.correction;

import java.util.stream.Stream;
import org.shoal.model.FrameRange;

/** Frames of one animal, counted from 0, that a person has left out. {@code reason} may be empty. */
public record Exclusion(int identity, FrameRange frames, String reason) {

    /** Stands for the whole video, however long it is. */
    public static final FrameRange ALL_FRAMES = new FrameRange(0, Integer.MAX_VALUE);

    public boolean isWhole() {
        return frames.equals(ALL_FRAMES);
    }

    /** A stretch stays with the body that the person saw, so it changes its identity where that body does. A whole animal keeps its number. */
    Stream<Exclusion> after(Correction.Swap swap) {
        if (isWhole() || !swap.identities().contains(identity) || frames.end() <= swap.frame()) {
            return Stream.of(this);
        }
        int cut = Math.max(frames.start(), swap.frame());
        return Stream.of(
                        new Exclusion(identity, new FrameRange(frames.start(), cut), reason),
                        new Exclusion(
                                identity == swap.identity() ? swap.other() : swap.identity(),
                                new FrameRange(cut, frames.end()),
                                reason))
                .filter(piece -> piece.frames.length() > 0);
    }
}
