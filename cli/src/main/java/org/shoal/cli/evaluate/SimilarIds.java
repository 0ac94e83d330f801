package org.shoal.cli.evaluate;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds ids in a truth file that are probably one animal's, typed or saved in two ways. */
final class SimilarIds {
    private static final String UNDECODABLE = "\uFFFD";

    /** What cannot be seen: controls, marks of format, odd spaces, and the sign for a byte that was lost. */
    private static final Pattern UNSEEN = Pattern.compile("[\\p{C}\\p{Z}\uFFFD&&[^ ]]");

    private static final Pattern UTF8_LETTER =
            Pattern.compile("[\\xC2-\\xDF][\\x80-\\xBF]|[\\xE0-\\xEF][\\x80-\\xBF]{2}|[\\xF0-\\xF4][\\x80-\\xBF]{3}");

    private SimilarIds() {}

    /** One sentence for each set of ids that differ only by case, accent, spacing or a stray byte. */
    static List<String> warnings(List<String> ids) {
        Set<String> all = ids.stream().map(SimilarIds::key).collect(Collectors.toSet());
        Map<String, List<String>> alike = new LinkedHashMap<>();
        for (String id : ids) {
            // One byte that is not UTF-8 is a stray if the rest is another id, and otherwise a letter of Latin-1.
            String text = asUtf8(id);
            boolean stray = text.indexOf(UNDECODABLE) == text.lastIndexOf(UNDECODABLE) && all.contains(folded(text));
            alike.computeIfAbsent(stray ? folded(text) : key(id), unseen -> new ArrayList<>())
                    .add(shown(id));
        }
        return alike.values().stream()
                .filter(group -> group.size() > 1)
                .map(group -> "the ids " + String.join(" and ", group)
                        + " differ only by case, accent, spacing or a stray byte, and count as different animals."
                        + " If they are one, spell it one way.")
                .toList();
    }

    /** {@link CsvFile} gives a byte for each letter where a file does not mark its encoding. */
    private static String asUtf8(String id) {
        return id.chars().allMatch(letter -> letter <= 0xFF)
                ? new String(id.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
                : id;
    }

    /** UTF-8 where the bytes are that, and Latin-1 between: one name can mix the two. */
    private static String readable(String id) {
        return UTF8_LETTER.matcher(id).replaceAll(letter -> asUtf8(letter.group()));
    }

    /** Bytes that are neither UTF-8 nor letters of Latin-1 are of some other code page, and are compared as they are. */
    private static String key(String id) {
        boolean foreign = asUtf8(id).contains(UNDECODABLE)
                && UTF8_LETTER.matcher(id).replaceAll("").chars().anyMatch(letter -> letter >= 0x80 && letter < 'À');
        return foreign ? id : folded(readable(id));
    }

    private static String folded(String id) {
        String bare =
                UNSEEN.matcher(Normalizer.normalize(id, Normalizer.Form.NFKD)).replaceAll("");
        return bare.replaceAll("[\\p{M} ]", "").toLowerCase(Locale.ROOT);
    }

    private static String shown(String id) {
        return '"'
                + UNSEEN.matcher(readable(id))
                        .replaceAll(unseen ->
                                String.format("<U+%04X>", unseen.group().codePointAt(0)))
                + '"';
    }
}
