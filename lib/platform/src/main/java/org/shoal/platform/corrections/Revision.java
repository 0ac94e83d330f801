package org.shoal.platform.corrections;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.correction.Checklist;
import org.shoal.model.correction.Correction;
import org.shoal.model.correction.Corrections;
import org.shoal.model.correction.SignOff;

/**
 * All corrections that lead from the tracker's result, which is revision 0, to a later one.
 *
 * @param authors for each correction, who saved it
 * @param imported digests of the people's files that have been taken in so far
 * @param measures as TOML, the settings that take the place of the tracker's for measuring; empty if its own hold
 */
public record Revision(
        int number,
        List<Correction> corrections,
        List<Author> authors,
        List<String> imported,
        Optional<String> measures) {
    static final Revision ORIGINAL = new Revision(0, List.of(), List.of(), List.of(), Optional.empty());

    /** The next revision. Corrections that this one has keep their authors. */
    Revision next(List<Correction> changed, String author, List<String> newlyImported) {
        List<Correction> unmatched = new ArrayList<>(corrections);
        List<Author> theirAuthors = new ArrayList<>(authors);
        List<Author> nextAuthors = new ArrayList<>();
        for (Correction correction : changed) {
            int at = unmatched.indexOf(correction);
            if (at < 0) {
                nextAuthors.add(Author.now(author));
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
                .filter(at -> authors.get(at).name().equals(author))
                .mapToObj(corrections::get)
                .toList();
    }

    public List<CorrectionEntry> entries() {
        return IntStream.range(0, corrections.size())
                .mapToObj(at -> CorrectionEntry.of(corrections.get(at), authors.get(at)))
                .toList();
    }

    /** A reviewer who gave a name is followed by the login or the file that the decision came from, as in "Ann (corrections.json)". */
    public SignOff signOff(Checklist checklist) {
        String by = "";
        String at = "";
        for (int index = 0; index < corrections.size(); index++) {
            Author author = authors.get(index);
            if (corrections.get(index) instanceof Correction.Decision decision
                    && author.at().compareTo(at) >= 0) {
                boolean hasBoth =
                        !decision.reviewer().isEmpty() && !author.name().isEmpty();
                by = hasBoth ? decision.reviewer() + " (" + author.name() + ")" : decision.reviewer() + author.name();
                at = author.at();
            }
        }
        return checklist.signOff(new Corrections(corrections), by, at);
    }
}
