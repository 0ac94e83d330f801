package org.shoal.platform.corrections;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.correction.Correction;

/**
 * All corrections that lead from the tracker's result, which is revision 0, to a later one.
 *
 * @param authors for each correction, who saved it; may be empty text
 * @param imported digests of the people's files that have been taken in so far
 * @param measures as TOML, the settings that take the place of the tracker's for measuring; empty if its own hold
 */
public record Revision(
        int number,
        List<Correction> corrections,
        List<String> authors,
        List<String> imported,
        Optional<String> measures) {
    static final Revision ORIGINAL = new Revision(0, List.of(), List.of(), List.of(), Optional.empty());

    /** The next revision. Corrections that this one has keep their authors. */
    Revision next(List<Correction> changed, String author, List<String> newlyImported) {
        List<Correction> unmatched = new ArrayList<>(corrections);
        List<String> theirAuthors = new ArrayList<>(authors);
        List<String> nextAuthors = new ArrayList<>();
        for (Correction correction : changed) {
            int at = unmatched.indexOf(correction);
            if (at < 0) {
                nextAuthors.add(author);
            } else {
                unmatched.remove(at);
                nextAuthors.add(theirAuthors.remove(at));
            }
        }
        return new Revision(
                number + 1,
                changed,
                List.copyOf(nextAuthors),
                Stream.concat(imported.stream(), newlyImported.stream()).toList(),
                measures);
    }

    Revision measuredBy(Optional<String> settings) {
        return new Revision(number, corrections, authors, imported, settings.or(() -> measures));
    }

    List<Correction> by(String author) {
        return IntStream.range(0, corrections.size())
                .filter(at -> authors.get(at).equals(author))
                .mapToObj(corrections::get)
                .toList();
    }

    public List<CorrectionEntry> entries() {
        return IntStream.range(0, corrections.size())
                .mapToObj(at ->
                        CorrectionEntry.of(corrections.get(at), authors.get(at).isEmpty() ? null : authors.get(at)))
                .toList();
    }
}
