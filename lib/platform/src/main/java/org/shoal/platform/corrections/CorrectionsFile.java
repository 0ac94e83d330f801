package org.shoal.platform.corrections;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shoal.model.BadInputException;
import org.shoal.model.UnicodeText;

/**
 * {@code corrections.json}: all corrections of a result. One that a person writes needs only the version and the list.
 *
 * @param job whose result it is for
 * @param revision in a revision's own file, that revision; in a person's file, the one that it was made from
 * @param imported digests of the people's files that have been taken in up to this revision
 * @param measures all settings for measuring as TOML, if they are not the tracker's
 */
record CorrectionsFile(
        int formatVersion,
        @Nullable String job,
        int revision,
        @Nullable String savedAt,
        @Nullable List<String> imported,
        @Nullable String measures,
        List<CorrectionEntry> corrections) {
    static final int FORMAT_VERSION = 1;
    static final int MAX_BYTES = 4 << 20;

    private static final Gson GSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .setStrictness(Strictness.STRICT)
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .create();

    private static final Set<String> FIELDS =
            Set.of("format_version", "job", "revision", "saved_at", "imported", "measures", "corrections");
    private static final Set<String> WHOLE_NUMBERS = Set.of(
            "format_version", "revision", "frame", "last_frame", "fragment", "identity", "with", "finding", "doubt");
    private static final Set<String> ENTRY_FIELDS = Set.of(
            "type",
            "frame",
            "last_frame",
            "fragment",
            "identity",
            "with",
            "x",
            "y",
            "label",
            "finding",
            "doubt",
            "outcome",
            "arena",
            "reason",
            "reviewer",
            "by",
            "at");
    private static final Pattern PLACE = Pattern.compile("line \\d+ column \\d+");

    /** {@code name} is what messages call the file. */
    static CorrectionsFile parse(String name, byte[] content) {
        if (!(tree(name, content) instanceof JsonObject file && file.get("corrections") instanceof JsonArray entries)) {
            throw new BadInputException(
                    name + " lists no corrections. Write it as {\"format_version\": 1, \"corrections\": [...]}.");
        }
        checkVersion(name, file);
        checkFields(name, file, FIELDS);
        for (int at = 0; at < entries.size(); at++) {
            String entry = name + ": correction " + (at + 1);
            if (!(entries.get(at) instanceof JsonObject fields)) {
                throw new BadInputException(entry + " must be written in braces, as {\"type\": \"swap\", ...}.");
            }
            checkFields(entry, fields, ENTRY_FIELDS);
        }
        try {
            return GSON.fromJson(file, CorrectionsFile.class);
        } catch (JsonParseException | NumberFormatException e) {
            throw new BadInputException(
                    name
                            + " has a value of the wrong kind. x and y are numbers, and type, label, outcome, arena, reason, reviewer and measures are text.",
                    e);
        }
    }

    byte[] print() {
        return (GSON.toJson(this) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    List<String> digests() {
        return Objects.requireNonNullElse(imported, List.of());
    }

    private static @Nullable JsonElement tree(String name, byte[] content) {
        try {
            return GSON.fromJson(UnicodeText.tidy(UnicodeText.decode(content)), JsonElement.class);
        } catch (JsonParseException e) {
            Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
            throw new BadInputException(
                    name + " is not valid JSON" + (place.find() ? " at " + place.group() : "")
                            + ". Check its commas, brackets and straight double quotes.",
                    e);
        }
    }

    private static void checkVersion(String name, JsonObject file) {
        JsonElement version = file.get("format_version");
        if (version == null || !isWhole(version) || version.getAsInt() < 1) {
            throw new BadInputException(name + " needs \"format_version\": " + FORMAT_VERSION + ".");
        }
        if (version.getAsInt() > FORMAT_VERSION) {
            throw new BadInputException(
                    name + " is for a newer Shoal (format " + version.getAsInt() + "). Upgrade Shoal to apply it.");
        }
    }

    /** Gson would pass over a misspelt field, and cut 2.5 down to 2. */
    private static void checkFields(String subject, JsonObject object, Set<String> known) {
        object.asMap().forEach((field, value) -> {
            if (!known.contains(field)) {
                throw new BadInputException(subject + " has the unknown field \"" + field + "\". The fields are "
                        + String.join(", ", new TreeSet<>(known)) + ".");
            }
            if (WHOLE_NUMBERS.contains(field) && !value.isJsonNull() && !isWhole(value)) {
                throw new BadInputException(subject + " needs a whole number as \"" + field + "\".");
            }
        });
    }

    private static boolean isWhole(JsonElement value) {
        return value instanceof JsonPrimitive number
                && number.isNumber()
                && number.getAsString().matches("-?\\d{1,9}(\\.0+)?");
    }
}
