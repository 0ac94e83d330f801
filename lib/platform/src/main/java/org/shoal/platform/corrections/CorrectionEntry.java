package org.shoal.platform.corrections;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.correction.Correction;
import org.shoal.proto.StoredResult;
import org.shoal.settings.OutputSettings;

/**
 * A correction as files and the API have it. Identities count from 1, and frames from 0.
 *
 * @param type swap, reassign, move, remove, turn or name, which says what other fields it has
 * @param with the other identity of a swap
 * @param by who saved it: a user, or the name of a file. Shoal fills it in.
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
        @Nullable String by) {
    public static CorrectionEntry of(Correction correction, @Nullable String by) {
        int identity = correction.identities().get(0) + 1;
        if (correction instanceof Correction.Swap swap) {
            return new CorrectionEntry(
                    "swap", swap.frame(), null, null, identity, swap.other() + 1, null, null, null, by);
        }
        if (correction instanceof Correction.Reassign reassign) {
            return new CorrectionEntry(
                    "reassign", null, null, reassign.fragment(), identity, null, null, null, null, by);
        }
        if (correction instanceof Correction.Move move) {
            return new CorrectionEntry("move", move.frame(), null, null, identity, null, move.x(), move.y(), null, by);
        }
        if (correction instanceof Correction.Remove remove) {
            return new CorrectionEntry(
                    "remove", remove.frame(), remove.lastFrame(), null, identity, null, null, null, null, by);
        }
        if (correction instanceof Correction.Turn turn) {
            return new CorrectionEntry(
                    "turn", turn.frame(), turn.lastFrame(), null, identity, null, null, null, null, by);
        }
        String label = ((Correction.Name) correction).label();
        return new CorrectionEntry("name", null, null, null, identity, null, null, null, label, by);
    }

    /** Refuses, in words that follow "correction 3", an entry that is incomplete or does not fit the result. */
    Correction checked(StoredResult result) {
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
            default -> throw new BadInputException("needs a \"type\": swap, reassign, move, remove, turn or name.");
        };
        refuseIdleFields(of(correction, by));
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
    }

    private void refuseIdle(String field, @Nullable Object given, @Nullable Object used) {
        if (given != null && used == null) {
            throw new BadInputException("has \"" + field + "\", which a " + type + " does not take. Leave it out.");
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
