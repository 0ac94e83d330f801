package org.shoal.settings;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Names the code pages that a file which is not Unicode may be in. A few words rarely settle it, so settings are
 * never read by it, and a sheet only with a remark.
 */
final class LegacyEncoding {
    /** For text whose bytes are no longer at hand. */
    static final String UNKNOWN = "a legacy code page";

    /** Each is tried by the standard at its core, which leaves fewer byte pairs valid than Windows does. */
    private static final List<CodePage> CODE_PAGES = List.of(
            // Half-width katakana are rare, and are what other pages' letters look like in this one.
            new CodePage("Shift_JIS", "932 (Shift JIS)", letter -> letter < '\uFF61' || letter > '\uFF9F'),
            new CodePage("GB2312", "936 (GBK)", letter -> true),
            new CodePage("EUC-KR", "949 (Korean)", letter -> true),
            new CodePage("Big5", "950 (Big5)", letter -> true),
            new CodePage(
                    "windows-1252",
                    "1252 (Western)",
                    letter -> (letter >= 'À' && letter <= 'ÿ') || "°µ²³±–—‘’“”€\u00A0".indexOf(letter) >= 0));

    private static final Pattern LONG_RUN = Pattern.compile("\\P{ASCII}{4}");

    private LegacyEncoding() {}

    /** {@code usual} tells the letters beyond ASCII that people type from those that a wrong guess gives. */
    private record CodePage(String charset, String name, IntPredicate usual) {
        boolean fits(byte[] content) {
            return Charset.isSupported(charset)
                    && new String(content, Charset.forName(charset))
                            .chars()
                            .allMatch(letter ->
                                    letter < 0x80 || (letter != TomlSource.UNDECODABLE && usual.test(letter)));
        }
    }

    /** The text, if its letters are what people type in Western languages. Those of East Asia would come in long runs. */
    static Optional<String> western(byte[] content) {
        CodePage page = CODE_PAGES.get(CODE_PAGES.size() - 1);
        return Optional.of(new String(content, Charset.forName(page.charset)))
                .filter(text -> page.fits(content) && !LONG_RUN.matcher(text).find());
    }

    /** Completes "It has letters in ...". */
    static String describe(byte[] content) {
        String fitting = CODE_PAGES.stream()
                .filter(page -> page.fits(content))
                .map(CodePage::name)
                .collect(Collectors.joining(" or "));
        return fitting.isEmpty() ? UNKNOWN : UNKNOWN + ", perhaps " + fitting;
    }
}
