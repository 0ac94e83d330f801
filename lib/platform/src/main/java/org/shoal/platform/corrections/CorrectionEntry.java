package org.shoal.platform.corrections;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.correction.Checklist;
import org.shoal.model.correction.Correction;
import org.shoal.model.correction.Exclusion;
import org.shoal.model.correction.Outcome;
import org.shoal.proto.StoredResult;
import org.shoal.settings.OutputSettings;

/**
 * A correction as files and the API have it. Identities, findings and doubts count from 1, and frames from 0.
 *
 * @param type swap, reassign, move, remove, turn, name, settle or exclude, which says what other fields it has
 * @param with the other identity of a swap
 * @param by who saved it: a user, or the name of a file. Shoal fills it in.
 * @param at when a settle or an exclude was saved. Shoal fills it in.
 */
public record CorrectionEntry(
        @Nullable String type,
        @Nullable Integer frame,
        @Nullable Integer lastFrame,
        @Nullable Integer fragment,
        @Nullable Integer identity,
        @Nullable Integer with,
        @Nullable Double x,
        @Nullable Double y,
        @Nullable String label,
        @Nullable Integer finding,
        @Nullable Integer doubt,
        @Nullable String outcome,
        @Nullable String arena,
        @Nullable String reason,
        @Nullable String reviewer,
        @Nullable String by,
        @Nullable String at) {

    private static final int MAX_REASON_LENGTH = 300;

    /** Collects the few fields that one type has. */
    private static final class Fields {
        @Nullable
        Integer frame;

        @Nullable
        Integer lastFrame;

        @Nullable
        Integer fragment;

        @Nullable
        Integer identity;

        @Nullable
        Integer with;

        @Nullable
        Double x;

        @Nullable
        Double y;

        @Nullable
        String label;

        @Nullable
        Integer finding;

        @Nullable
        Integer doubt;

        @Nullable
        String outcome;

        @Nullable
        String arena;

        @Nullable
        String reason;

        @Nullable
        String reviewer;

        Fields(Correction correction) {
            if (correction instanceof Correction.Decision decision) {
                decide(decision);
                return;
            }
            identity = correction.identities().get(0) + 1;
            if (correction instanceof Correction.Swap swap) {
                frame = swap.frame();
                with = swap.other() + 1;
            } else if (correction instanceof Correction.Reassign reassign) {
                fragment = reassign.fragment();
            } else if (correction instanceof Correction.Move move) {
                frame = move.frame();
                x = move.x();
                y = move.y();
            } else if (correction instanceof Correction.Remove remove) {
                frame = remove.frame();
                lastFrame = remove.lastFrame();
            } else if (correction instanceof Correction.Turn turn) {
                frame = turn.frame();
                lastFrame = turn.lastFrame();
            } else if (correction instanceof Correction.Name name) {
                label = name.label();
            }
        }

        private void decide(Correction.Decision decision) {
            reviewer = StringUtils.stripToNull(decision.reviewer());
            if (decision instanceof Correction.Settle settle) {
                finding = settle.subject() == Correction.Settle.Subject.FINDING ? settle.index() + 1 : null;
                doubt = settle.subject() == Correction.Settle.Subject.DOUBT ? settle.index() + 1 : null;
                outcome = settle.outcome().word();
            } else if (decision instanceof Correction.Exclude exclude) {
                identity = exclude.identity().isPresent() ? exclude.identity().getAsInt() + 1 : null;
                arena = exclude.arena().isEmpty() ? null : exclude.arena();
                reason = StringUtils.stripToNull(exclude.reason());
                if (!exclude.frames().equals(Exclusion.ALL_FRAMES)) {
                    frame = exclude.frames().start();
                    lastFrame = exclude.frames().end() - 1;
                }
            }
        }
    }

    static CorrectionEntry of(Correction correction, Author author) {
        Fields has = new Fields(correction);
        return new CorrectionEntry(
                correction.getClass().getSimpleName().toLowerCase(Locale.ROOT),
                has.frame,
                has.lastFrame,
                has.fragment,
                has.identity,
                has.with,
                has.x,
                has.y,
                has.label,
                has.finding,
                has.doubt,
                has.outcome,
                has.arena,
                has.reason,
                has.reviewer,
                author.name().isEmpty() ? null : author.name(),
                correction instanceof Correction.Decision ? StringUtils.stripToNull(author.at()) : null);
    }

    Author author() {
        return new Author(Objects.requireNonNullElse(by, ""), Objects.requireNonNullElse(at, ""));
    }

    /** Refuses, in words that follow "correction 3", an entry that is incomplete or does not fit the result. */
    Correction checked(StoredResult result, Checklist checklist) {
        int lastOfAll = result.getRecording().getFrameTimesCount() - 1;
        String kind = String.valueOf(type).toLowerCase(Locale.ROOT);
        Correction correction = switch (kind) {
            case "swap" -> swap(within("frame", frame, 0, lastOfAll), result);
            case "reassign" ->
                new Correction.Reassign(within("fragment", fragment, 0, Integer.MAX_VALUE), animal(result));
            case "move" ->
                new Correction.Move(
                        within("frame", frame, 0, lastOfAll),
                        animal(result),
                        coordinate("x", x, result.getRecording().getWidth()),
                        coordinate("y", y, result.getRecording().getHeight()));
            case "remove" -> remove(within("frame", frame, 0, lastOfAll), lastOfAll, result);
            case "turn" -> turn(frame == null ? 0 : within("frame", frame, 0, lastOfAll), lastOfAll, result);
            case "name" -> new Correction.Name(animal(result), name());
            case "settle" -> settle(checklist);
            case "exclude" -> exclude(checklist, result);
            default ->
                throw new BadInputException(
                        "needs a \"type\": swap, reassign, move, remove, turn, name, settle or exclude.");
        };
        refuseIdleFields(of(correction, author()));
        return correction;
    }

    /** A swap with a last frame would otherwise run to the end without a word. */
    private void refuseIdleFields(CorrectionEntry used) {
        refuseIdle("frame", frame, used.frame);
        refuseIdle("last_frame", lastFrame, used.lastFrame);
        refuseIdle("fragment", fragment, used.fragment);
        refuseIdle("with", with, used.with);
        refuseIdle("x", x, used.x);
        refuseIdle("y", y, used.y);
        refuseIdle("label", label, used.label);
        refuseIdle("identity", identity, used.identity);
        refuseIdle("finding", finding, used.finding);
        refuseIdle("doubt", doubt, used.doubt);
        refuseIdle("outcome", outcome, used.outcome);
        refuseIdle("arena", arena, used.arena);
        refuseIdle("reason", StringUtils.stripToNull(reason), used.reason);
        refuseIdle("reviewer", StringUtils.stripToNull(reviewer), used.reviewer);
    }

    private void refuseIdle(String field, @Nullable Object given, @Nullable Object used) {
        if (given != null && used == null) {
            throw new BadInputException("has \"" + field + "\", which " + ("exclude".equals(type) ? "an " : "a ") + type
                    + " does not take. Leave it out.");
        }
    }

    private Correction swap(int from, StoredResult result) {
        int other = within("with", with, 1, result.getAnimals()) - 1;
        if (other == animal(result)) {
            throw new BadInputException("swaps an identity with itself. Give another as \"with\".");
        }
        return new Correction.Swap(from, animal(result), other);
    }

    private Correction remove(int from, int lastOfAll, StoredResult result) {
        return new Correction.Remove(
                from, lastFrame == null ? from : within("last_frame", lastFrame, from, lastOfAll), animal(result));
    }

    private Correction turn(int from, int lastOfAll, StoredResult result) {
        return new Correction.Turn(
                from, lastFrame == null ? lastOfAll : within("last_frame", lastFrame, from, lastOfAll), animal(result));
    }

    private Correction settle(Checklist checklist) {
        Outcome decided = Outcome.of(Objects.requireNonNullElse(outcome, Outcome.RIGHT.word()))
                .filter(given -> given != Outcome.OPEN)
                .orElseThrow(() -> new BadInputException("needs an \"outcome\" of right, corrected or excluded."));
        String who = line("reviewer", reviewer);
        if (finding != null && doubt != null) {
            throw new BadInputException("names both a finding and a doubt. Write a correction for each.");
        }
        if (finding != null) {
            return new Correction.Settle(
                    Correction.Settle.Subject.FINDING, index("finding", finding, checklist.findings()), decided, who);
        }
        return doubt == null
                ? new Correction.Settle(Correction.Settle.Subject.REST, 0, decided, who)
                : new Correction.Settle(
                        Correction.Settle.Subject.DOUBT, index("doubt", doubt, checklist.doubts()), decided, who);
    }

    private static int index(String field, int number, List<?> items) {
        if (items.isEmpty()) {
            throw new BadInputException("settles a " + field + ", but the result has none that needs a look.");
        }
        return within(field, number, 1, items.size()) - 1;
    }

    private Correction exclude(Checklist checklist, StoredResult result) {
        if (identity != null && arena != null) {
            throw new BadInputException(
                    "names both an identity and an arena. Identities count through the whole video, so leave the arena out.");
        }
        if (arena != null && !checklist.arenas().contains(arena)) {
            throw new BadInputException("needs an \"arena\" that holds animals, named as in measures/animals.csv.");
        }
        int lastOfAll = checklist.frames() - 1;
        int first = frame == null ? 0 : within("frame", frame, 0, lastOfAll);
        int last = lastFrame == null ? lastOfAll : within("last_frame", lastFrame, first, lastOfAll);
        String name = Objects.requireNonNullElse(arena, "");
        return new Correction.Exclude(
                identity == null ? OptionalInt.empty() : OptionalInt.of(animal(result)),
                name,
                identity == null ? checklist.animalsOf(name) : List.of(animal(result)),
                frame == null && lastFrame == null ? Exclusion.ALL_FRAMES : new FrameRange(first, last + 1),
                line("reason", reason),
                line("reviewer", reviewer));
    }

    private static String line(String field, @Nullable String given) {
        String text = StringUtils.stripToEmpty(given);
        if (text.length() > MAX_REASON_LENGTH
                || text.chars().anyMatch(letter -> Character.isISOControl(letter) || letter == '\uFFFD')) {
            throw new BadInputException(
                    "needs its \"" + field + "\" as one line of at most " + MAX_REASON_LENGTH + " letters, in UTF-8.");
        }
        return text;
    }

    private int animal(StoredResult result) {
        return within("identity", identity, 1, result.getAnimals()) - 1;
    }

    private String name() {
        if (label == null || !OutputSettings.isName(label) || label.indexOf('\uFFFD') >= 0) {
            throw new BadInputException("needs a \"label\": one line of at most 60 bytes, in UTF-8.");
        }
        return label.strip();
    }

    private static int within(String field, @Nullable Integer value, int least, int most) {
        if (value == null || value < least || value > most) {
            throw new BadInputException("needs \"" + field + "\" from " + least
                    + (most == Integer.MAX_VALUE ? " up." : " to " + most + "."));
        }
        return value;
    }

    private static double coordinate(String field, @Nullable Double value, int size) {
        if (value == null || !(value >= -0.5 && value <= size - 0.5)) {
            throw new BadInputException("needs \"" + field + "\" within the frame, from 0 to " + (size - 1) + ".");
        }
        return value;
    }
}
